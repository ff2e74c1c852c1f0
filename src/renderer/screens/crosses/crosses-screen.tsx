import ArrowForward from '@mui/icons-material/ArrowForward';
import Box from '@mui/material/Box';
import FormControlLabel from '@mui/material/FormControlLabel';
import Stack from '@mui/material/Stack';
import Switch from '@mui/material/Switch';
import { type ReactNode, useEffect, useState } from 'react';
import { METHODS } from '../../../core/scores/cross.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { RecipientNote } from '../goal/recipient-note.tsx';
import { ValuePlots } from '../traits/value-plots.tsx';
import { useProject } from '../../components/use-project.ts';
import { useCrop } from '../../components/use-crop.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { useKept } from '../../components/use-kept.ts';
import { METHOD_WORDS } from './cross-words.ts';
import { CrossDetail } from './detail/cross-detail.tsx';
import { MethodsCompared } from './methods-compared.tsx';
import { PcvMapView } from './pcv-map-view.tsx';
import { RankedCrosses } from './ranked-crosses.tsx';

const VIEWS = { ranking: 'Ranking', value: 'Value plots', map: 'PCV map', methods: 'Methods compared' };
const METHOD_CHOICES = METHODS.map((value) => ({ value, label: METHOD_WORDS[value].label }));

function Views({ stored }: { stored: RankSettings }): ReactNode {
  const selfs = useCrop()?.selfs ?? true;
  const [asked, setView] = useKept('view of the crosses', 'ranking');
  const hasIndex = Boolean(useProject().traits?.index.length);
  const views = Object.fromEntries(Object.entries(VIEWS).filter(([id]) => hasIndex || id !== 'value'));
  // A link to a plant's partners is answered by the ranking.
  const isLinked = useScreenParameter('plant')[0] !== null;
  useEffect(() => void (isLinked && setView('ranking')), [isLinked, setView]);
  const view = asked in views ? asked : 'ranking';
  const { notifyError } = useNotices();
  // The choice takes effect at once, and also in a project that cannot be written to.
  const [chosen, setChosen] = useState<RankSettings | null>(null);
  const save = useAction('project.setSettings', { onError: notifyError });
  const wanted = chosen ?? stored;
  const methods = METHOD_CHOICES.filter(({ value }) => hasIndex || value !== 'usefulness');
  const settings = { ...wanted, method: (methods.find(({ value }) => value === wanted.method) ?? methods[0]).value };
  const choose = (change: Partial<RankSettings>): void => {
    setChosen({ ...settings, ...change });
    save.mutate({ ranking: { ...settings, ...change } });
  };
  return (
    <>
      <Stack direction="row" className="no-print" sx={{ gap: 2, alignItems: 'center', minHeight: 38 }}>
        <Box sx={{ flex: 1 }}>
          <ViewSwitch label="Views of the crosses" views={views} value={view} onChange={setView} />
        </Box>
        {view !== 'map' && selfs && (
          <FormControlLabel
            label="Allow selfing"
            control={<Switch checked={settings.selfing} onChange={(_, selfing) => choose({ selfing })} />}
          />
        )}
        {view === 'ranking' && (
          <ChoiceField
            label="Rank by"
            value={settings.method}
            choices={methods}
            onChange={(method) => choose({ method })}
            sx={{ width: 170 }}
          />
        )}
      </Stack>
      {view === 'ranking' && <RankedCrosses settings={settings} />}
      {view === 'value' && <ValuePlots settings={settings} />}
      {view === 'map' && <PcvMapView />}
      {view === 'methods' && <MethodsCompared selfing={settings.selfing} />}
    </>
  );
}

export default function CrossesScreen(): ReactNode {
  const [parent1] = useScreenParameter('parent1');
  const [parent2] = useScreenParameter('parent2');
  const settings = useCall('project.settings');
  if (parent1 !== null && parent2 !== null) return <CrossDetail pair={{ parent1, parent2 }} />;
  return (
    <Screen
      lead="Which crosses are best, and how many seeds does each need? Pin one to have it in this season’s crosses."
      actions={
        <ScreenButton to="field" variant="contained" endIcon={<ArrowForward />}>
          Go to this season
        </ScreenButton>
      }
    >
      <NeedsData need="goal">
        <RecipientNote />
        <Awaited call={settings} label="Loading">
          {({ ranking }) => <Views stored={ranking} />}
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
