import Button from '@mui/material/Button';
import Checkbox from '@mui/material/Checkbox';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import type { Goal, Recipient, RecipientStatus } from '../../../core/goal/goal.ts';
import { type GoalOptions, statedOptions } from '../../../core/goal/options.ts';
import { recipientsOf, withRecipients } from '../../../core/goal/recipients.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { type Choice, ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useProject } from '../../components/use-project.ts';
import { NamesField } from '../../components/name-field.tsx';
import { fromPercent, toPercent } from '../../text/percent.ts';
import { AssignDialog } from './assign-dialog.tsx';

const STATUSES: Choice<RecipientStatus>[] = [
  { value: 'active', label: 'Active' },
  { value: 'finished', label: 'Finished' },
  { value: 'dropped', label: 'Dropped' },
];

interface RowProps {
  goal: Goal;
  recipient: Recipient;
  onChange: (parts: Partial<Recipient>) => void;
}

function RecipientRow({ goal, recipient, onChange }: RowProps): ReactNode {
  const { name, status = 'active', without = [], options = {} } = recipient;
  const setOptions = (parts: Partial<GoalOptions>): void =>
    onChange({ options: statedOptions({ ...options, ...parts }) });
  return (
    <TableRow>
      <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
        {name}
      </TableCell>
      {goal.targets.map((target) => {
        const isSource = target.kind !== 'allele' && target.sources.includes(name);
        const others = without.filter((each) => each !== target.name);
        return (
          <TableCell key={target.name} align="center">
            <Checkbox
              checked={!isSource && !without.includes(target.name)}
              disabled={isSource}
              slotProps={{ input: { 'aria-label': `${name} needs ${target.name}` } }}
              onChange={(_, needs) => onChange({ without: needs ? others : [...others, target.name] })}
            />
          </TableCell>
        );
      })}
      <TableCell>
        <NumberField
          label="Window"
          unit="cM"
          min={0}
          placeholder={`${goal.windowCm}`}
          value={options.windowCm ?? null}
          onChange={(windowCm) => setOptions({ windowCm })}
          onClear={() => setOptions({ windowCm: undefined })}
          sx={{ width: 110 }}
        />
      </TableCell>
      <TableCell>
        <NumberField
          label="Least RPP"
          unit="%"
          min={0}
          max={100}
          placeholder={`${toPercent(goal.minRpp) ?? 100}`}
          value={toPercent(options.minRpp)}
          onChange={(percent) => setOptions({ minRpp: fromPercent(percent) })}
          onClear={() => setOptions({ minRpp: undefined })}
          sx={{ width: 110 }}
        />
      </TableCell>
      <TableCell>
        <ChoiceField
          label="Status"
          value={status}
          choices={STATUSES}
          onChange={(chosen) => onChange({ status: chosen })}
          sx={{ width: 120 }}
        />
      </TableCell>
    </TableRow>
  );
}

function RecipientsForm({ stored, names, onClose }: { stored: Goal; names: string[]; onClose: () => void }): ReactNode {
  const [goal, setGoal] = useState(stored);
  const [assigning, setAssigning] = useState(false);
  const [save, noteChange] = [useAction('goal.set'), useChangeNotice()];
  const canAssign = useProject().recipients.length > 0;
  const recipients = recipientsOf(goal);
  const chosen = recipients.map(({ name }) => name);
  const change = (name: string, parts: Partial<Recipient>): void =>
    setGoal((before) => ({
      ...before,
      recipients: recipientsOf(before).map((each) => (each.name === name ? { ...each, ...parts } : each)),
    }));
  const submit = async (): Promise<void> =>
    noteChange('Saved the recipients.', (await save.mutateAsync(goal)).changeId);
  // The other dialog changes the stored goal, which this one must not then overwrite.
  if (assigning) return <AssignDialog plants={[]} onClose={onClose} />;
  return (
    <FormDialog title="Recipients" submitLabel="Save" maxWidth="md" onSubmit={submit} onClose={onClose}>
      <NamesField
        label="Elite lines"
        names={names}
        value={chosen}
        onChange={(lines) => setGoal(withRecipients({ ...stored, recipient: goal.recipient, recipients }, lines))}
        helperText="Each gets the same genes in a family of its own"
      />
      {recipients.length > 1 && (
        <>
          <Typography variant="body2">
            Untick a gene that a line already has. An empty window or RPP follows the goal. A line that is finished or
            dropped gets no more crosses or lab orders.
          </Typography>
          <TableContainer sx={{ maxHeight: 400 }}>
            <Table stickyHeader aria-label="How the recipients differ" sx={{ 'td, th': { px: 1 } }}>
              <TableHead>
                <TableRow>
                  <TableCell>Recipient</TableCell>
                  {goal.targets.map(({ name }) => (
                    <TableCell key={name} align="center">
                      {name}
                    </TableCell>
                  ))}
                  <TableCell colSpan={3}>Its own tolerance and status</TableCell>
                </TableRow>
              </TableHead>
              <TableBody>
                {recipients.map((each) => (
                  <RecipientRow
                    key={each.name}
                    goal={goal}
                    recipient={each}
                    onChange={(parts) => change(each.name, parts)}
                  />
                ))}
              </TableBody>
            </Table>
          </TableContainer>
        </>
      )}
      {canAssign && (
        <Button disabled={goal !== stored} onClick={() => setAssigning(true)} sx={{ alignSelf: 'flex-start' }}>
          Give plants to a recipient…
        </Button>
      )}
    </FormDialog>
  );
}

/** Names the recipients, and says how each differs from the shared goal. */
export function RecipientsDialog({ onClose }: { onClose: () => void }): ReactNode {
  const [goal, choices] = [useCall('goal.get').data, useCall('goal.choices').data];
  return (
    goal && choices && <RecipientsForm stored={goal} names={choices.plants.map(({ id }) => id)} onClose={onClose} />
  );
}
