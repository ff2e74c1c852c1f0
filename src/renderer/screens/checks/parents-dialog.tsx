import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { listNames } from '../../../core/text/names.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { NameField } from '../../components/name-field.tsx';

export function ParentsDialog({ plants, onClose }: { plants: string[]; onClose: () => void }): ReactNode {
  const { data: names = [], isPending } = useCall('checks.plantNames');
  const [parent1, setParent1] = useState<string | null>(null);
  const [parent2, setParent2] = useState<string | null>(null);
  const { mutateAsync } = useAction('checks.setParents');
  const confirm = useChangeNotice();
  const submit = async (): Promise<void> => {
    const { summary, changeId } = await mutateAsync({ plants, parent1, parent2 });
    confirm(summary, changeId);
  };
  return (
    <FormDialog
      waiting={isPending}
      title={`Parents of ${plants.length === 1 ? plants[0] : countOf(plants.length, 'plant')}`}
      submitLabel={parent1 === null && parent2 === null ? 'Record as unknown' : 'Record'}
      onSubmit={submit}
      onClose={onClose}
      maxWidth="xs"
    >
      <Typography variant="body2">
        {plants.length > 1 && `${listNames(plants)}. `}
        Leave a parent empty if it is unknown, and choose one plant twice for a self. The checks then run again.
      </Typography>
      <NameField label="Female parent" value={parent1} names={names} onChange={setParent1} />
      <NameField label="Male parent" value={parent2} names={names} onChange={setParent2} />
    </FormDialog>
  );
}
