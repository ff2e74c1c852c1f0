import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { useAction, useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useProject } from '../../components/use-project.ts';
import { NameField } from '../../components/name-field.tsx';

const SUBJECTS = [
  { value: 'samples', label: 'Two samples' },
  { value: 'plates', label: 'Two plates, row by row' },
] as const;
const ANY_BATCH = ' ';

/** `plants` are two that the user has ticked already. */
export function ExchangeDialog({ plants = [], onClose }: { plants?: string[]; onClose: () => void }): ReactNode {
  const { batches } = useProject();
  const { data: plantIds = [], isPending } = useCall('checks.plantNames');
  const imports = useCall('imports.list').data ?? [];
  const exchange = useAction('imports.exchange');
  const noteChange = useChangeNotice();
  const [subject, setSubject] = useState<'samples' | 'plates'>('samples');
  const [pair, setPair] = useState<(string | null)[]>([plants.at(0) ?? null, plants.at(1) ?? null]);
  const [batch, setBatch] = useState(ANY_BATCH);
  const plates = imports
    .filter((file) => file.batch !== null && imports.some((other) => other !== file && other.batch === file.batch))
    .map(({ id, name, batch: own }) => ({ value: id, label: `${name} (${own})` }));
  const [one, other] = pair;
  const submit = async (): Promise<void> => {
    const two: [string, string] = [one ?? '', other ?? ''];
    const { summary, changeId } = await exchange.mutateAsync(
      subject === 'plates' ? { imports: two } : { pairs: [two], batch: batch === ANY_BATCH ? undefined : batch },
    );
    noteChange(changeId === null ? 'They hold the same plants.' : `${summary}.`, changeId);
  };
  return (
    <FormDialog waiting={isPending} title="Exchange samples" submitLabel="Exchange" onSubmit={submit} onClose={onClose}>
      <Typography variant="body2">
        Each plant gets the calls that were reported for the other. Its marks and its parents stay.
      </Typography>
      {plates.length > 0 && (
        <ChoiceField
          label="What was exchanged"
          value={subject}
          choices={SUBJECTS}
          onChange={(chosen) => (setSubject(chosen), setPair([null, null]))}
        />
      )}
      <Stack direction="row" sx={{ gap: 2 }}>
        {['One', 'The other'].map((which, at) => {
          const field = {
            required: true,
            check: (value: string) => at === 1 && value === one && 'Choose two that differ.',
            value: pair[at],
            onChange: (value: string | null) => setPair(pair.with(at, value)),
          };
          return subject === 'plates' ? (
            <ChoiceField key={at} fullWidth label={`${which} plate`} choices={plates} {...field} />
          ) : (
            <NameField key={at} label={`${which} plant`} names={plantIds} {...field} />
          );
        })}
      </Stack>
      {subject === 'samples' && batches.length > 1 && (
        <ChoiceField
          label="In the calls of"
          value={batch}
          choices={[
            { value: ANY_BATCH, label: 'The one run that has both' },
            ...batches.map(({ name }) => ({ value: name, label: name })),
          ]}
          onChange={setBatch}
        />
      )}
    </FormDialog>
  );
}
