import Link from '@mui/material/Link';
import Paper from '@mui/material/Paper';
import TextField from '@mui/material/TextField';
import { type ReactNode, useState } from 'react';
import { elitesOf, foundersOfGoal, type Goal, hasElites } from '../../../core/goal/goal.ts';
import type { Background } from '../../../core/goal/options.ts';
import { donorsOfGoal, recipientsOf, withElites } from '../../../core/goal/recipients.ts';
import { listNames } from '../../../core/text/names.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Term } from '../../components/term.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { RecipientsDialog } from '../recipients/recipients-dialog.tsx';
import { FinishFields } from './finish-fields.tsx';
import { NameField, NamesField } from '../../components/name-field.tsx';

const BACKGROUNDS: Choice<Background>[] = [
  { value: 'all', label: 'On all chromosomes' },
  { value: 'carriers', label: 'On chromosomes with a target' },
  { value: 'none', label: 'Nowhere: targets only' },
];

interface FoundersFormProps {
  goal: Goal;
  plants: string[];
  genotyped: string[];
  onChange: (parts: Partial<Goal>) => void;
}

function RecipientField({ goal, plants, onChange }: Omit<FoundersFormProps, 'genotyped'>): ReactNode {
  const { recipient, donors } = goal;
  const names = recipientsOf(goal).map(({ name }) => name);
  const [editing, setEditing] = useState(false);
  const outcrosses = useCrop()?.selfs === false;
  if (hasElites(goal) || (outcrosses && names.length <= 1)) {
    return (
      <NamesField
        label="Elites"
        names={plants}
        value={elitesOf(goal)}
        onChange={(chosen) => onChange(chosen.length > 0 ? withElites(goal, chosen) : { recipient: null, elites: [] })}
        helperText="Cultivars whose genome all counts as recovered"
      />
    );
  }
  const edit = (label: string): ReactNode => (
    <Link component="button" onClick={() => setEditing(true)} sx={{ font: 'inherit', verticalAlign: 'baseline' }}>
      {label}
    </Link>
  );
  return (
    <>
      {names.length > 1 ? (
        <TextField
          label="Recipients"
          value={listNames(names)}
          slotProps={{ input: { readOnly: true }, htmlInput: { sx: { textOverflow: 'ellipsis' } } }}
          helperText={edit(`Edit the ${names.length} recipients…`)}
        />
      ) : (
        <NameField
          label="Recipient"
          names={plants}
          value={recipient}
          onChange={(chosen) => onChange({ recipient: chosen, donors: donors.filter((donor) => donor !== chosen) })}
          helperText={
            <>
              The <Term name="recipient">elite line</Term> to improve, or {edit('several…')}
            </>
          }
        />
      )}
      {editing && <RecipientsDialog onClose={() => setEditing(false)} />}
    </>
  );
}

export function FoundersForm({ goal, plants, genotyped, onChange }: FoundersFormProps): ReactNode {
  const { recipient, windowCm } = goal;
  const recipients = recipientsOf(goal).map(({ name }) => name);
  const background = recipient === null ? 'none' : goal.background;
  return (
    <Paper
      variant="outlined"
      sx={{
        display: 'grid',
        gridTemplateColumns: hasElites(goal) ? '1.8fr 1.2fr 1.2fr 1fr' : '1fr 1.5fr 1.2fr 1fr',
        columnGap: 2,
        rowGap: 1.5,
        px: 1.5,
        pt: 2,
        pb: 1,
      }}
    >
      <RecipientField goal={goal} plants={plants} onChange={onChange} />
      <NamesField
        label="Donors"
        names={plants.filter((plant) => ![...recipients, ...elitesOf(goal)].includes(plant))}
        value={donorsOfGoal(goal).filter((founder) => recipients.length > 1 || founder !== recipient)}
        fixed={foundersOfGoal({ ...goal, donors: [] })}
        onChange={(chosen) => onChange({ donors: chosen })}
        helperText={
          <>
            <Term name="donor">Lines</Term> that carry what it lacks
          </>
        }
      />
      <ChoiceField
        label="Background"
        value={background}
        choices={BACKGROUNDS}
        disabled={recipient === null}
        onChange={(chosen) => onChange({ background: chosen, ...(chosen === 'none' && { minRpp: null }) })}
        helperText={
          recipient === null ? (
            'Needs a recipient'
          ) : (
            <>
              Where the <Term name="background">recipient’s genome</Term> is wanted
            </>
          )
        }
      />
      <NumberField
        label="Window"
        unit="cM"
        min={0}
        value={windowCm}
        disabled={background === 'none'}
        onChange={(chosen) => onChange({ windowCm: chosen })}
        helperText={
          background === 'none' ? (
            'Needs a background'
          ) : (
            <>
              <Term name="window">Tolerated</Term> each side of a target
            </>
          )
        }
      />
      <FinishFields goal={goal} plants={genotyped} onChange={onChange} />
    </Paper>
  );
}
