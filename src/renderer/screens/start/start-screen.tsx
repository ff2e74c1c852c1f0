import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import type { ReactNode } from 'react';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Screen } from '../../components/screen.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useProjectCommands } from '../../frame/project-commands.tsx';
import { type Appearance, useAppearance } from '../../theme/appearance.tsx';
import { Examples } from './examples.tsx';
import { RecentProjects } from './recent-projects.tsx';

const APPEARANCES: { value: Appearance; label: string }[] = [
  { value: 'system', label: 'As the computer' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
];

function SeasonSteps(): ReactNode {
  return (
    <Section title="One season">
      <Box
        component="ol"
        sx={{
          display: 'grid',
          gridTemplateColumns: 'repeat(5, 1fr)',
          columnGap: 4,
          m: 0,
          pl: 2.5,
          typography: 'body2',
          strong: { display: 'block' },
          'li::marker': { fontWeight: 600 },
        }}
      >
        <li>
          <strong>Get calls</strong>Drop this generation’s <Term name="call">calls</Term> as the lab sent them, and see
          what looks wrong.
        </li>
        <li>
          <strong>Choose plants</strong>See which carry the <Term name="target">targets</Term>, and how much else of the{' '}
          <Term name="donor" />.
        </li>
        <li>
          <strong>Make crosses</strong>The best crosses and their seeds, on a sheet for the field.
        </li>
        <li>
          <strong>Send samples</strong>Which seedlings go to the lab, for which markers.
        </li>
        <li>
          <strong>Look ahead</strong>How many generations remain, and what they will cost.
        </li>
      </Box>
    </Section>
  );
}

export default function StartScreen(): ReactNode {
  const commands = useProjectCommands();
  const [appearance, setAppearance] = useAppearance();
  return (
    <Screen
      lead="Crosswise tells you which plants to cross next. Everything stays on this computer."
      actions={
        <>
          <Button variant="outlined" onClick={commands.open}>
            Open project…
          </Button>
          <Button variant="contained" onClick={commands.new}>
            New project
          </Button>
        </>
      }
    >
      <SeasonSteps />
      <Box sx={{ display: 'grid', gridTemplateColumns: '1fr 1fr', gap: 1.5 }}>
        <RecentProjects />
        <Examples />
      </Box>
      <ChoiceField
        label="Appearance"
        value={appearance}
        choices={APPEARANCES}
        onChange={setAppearance}
        sx={{ width: 180, mt: 'auto', alignSelf: 'flex-end' }}
      />
    </Screen>
  );
}
