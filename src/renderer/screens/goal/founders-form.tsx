import Button from '@mui/material/Button';
import Link from '@mui/material/Link';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { elitesOf, foundersOfGoal, type Goal, hasElites } from '../../../core/goal/goal.ts';
import { donorsOfGoal, recipientsOf, withElites } from '../../../core/goal/recipients.ts';
import { listNames } from '../../../core/text/names.ts';
import { FieldGrid } from '../../components/field-grid.tsx';
import { NameField, NamesField } from '../../components/name-field.tsx';
import { PlantName } from '../../components/plant-name.tsx';
import { Term } from '../../components/term.tsx';
import { TextField } from '../../components/text-field.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { RecipientsDialog } from '../recipients/recipients-dialog.tsx';

export const ADD_TARGET = 'add-target';

interface FoundersFormProps {
  goal: Goal;
  plants: string[];
  /** The two lines from which all plants come, or none if that is in doubt. */
  pair: string[];
  onChange: (parts: Partial<Goal>) => void;
}

/** If it is one of two founders, the other is the donor. */
function withRecipient({ donors }: Goal, recipient: string | null, pair: string[]): Partial<Goal> {
  const implied = recipient !== null && pair.includes(recipient) ? pair : [];
  return { recipient, donors: [...new Set([...donors, ...implied])].filter((donor) => donor !== recipient) };
}

function RecipientField({ goal, plants, pair, onChange }: FoundersFormProps): ReactNode {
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
          onChange={() => setEditing(true)}
          slotProps={{ input: { readOnly: true }, htmlInput: { sx: { textOverflow: 'ellipsis' } } }}
          helperText={edit(`Edit the ${names.length} recipients…`)}
        />
      ) : (
        <NameField
          label="Recipient"
          names={plants}
          value={goal.recipient}
          onChange={(chosen) => onChange(withRecipient(goal, chosen, pair))}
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

export function FoundersForm(props: FoundersFormProps): ReactNode {
  const { goal, plants, pair, onChange } = props;
  const { recipient } = goal;
  const recipients = recipientsOf(goal).map(({ name }) => name);
  const choose = (line: string): void => {
    // The button is about to go, and would leave the keyboard nowhere.
    document.getElementById(ADD_TARGET)?.focus();
    onChange(withRecipient(goal, line, pair));
  };
  return (
    <Paper variant="outlined" sx={{ px: 1.5, py: 1 }}>
      {recipient === null && pair.length > 0 && (
        <Stack
          role="group"
          aria-label="Which line is the recipient?"
          direction="row"
          sx={{ gap: 1, py: 0.5, mb: 0.5, alignItems: 'center', flexWrap: 'wrap' }}
        >
          <Typography sx={{ fontWeight: 600 }}>
            Which line is the <Term name="recipient" />?
          </Typography>
          {pair.map((line) => (
            <Button key={line} variant="outlined" onClick={() => choose(line)}>
              <PlantName name={line} />
            </Button>
          ))}
          <Typography variant="body2" sx={{ color: 'text.secondary' }}>
            The other is the donor.
          </Typography>
        </Stack>
      )}
      <FieldGrid columns={2}>
        <RecipientField {...props} />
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
      </FieldGrid>
    </Paper>
  );
}
