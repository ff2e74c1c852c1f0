import Alert from '@mui/material/Alert';
import TextField from '@mui/material/TextField';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { SEASON_NAME } from '../../../core/field/field-cross.ts';
import { changesForPlan, settledOf } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import type { PlanProposal } from '../../../shared/api/crossing-plan.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { navigate } from '../../navigation/route.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { SeasonField } from '../field/season-field.tsx';

export function AcceptDialog({ proposal, onClose }: { proposal: PlanProposal; onClose: () => void }): ReactNode {
  const { plan, recorded, revision } = proposal;
  const accept = useAction('crossingPlan.accept', { onSuccess: () => navigate('field') });
  const [season, setSeason] = useState(proposal.season);
  const [note, setNote] = useState('');
  const { removed, plants } = changesForPlan(plan, recorded);
  const dropped = removed.map(({ family }) => family);
  const planned = plan.crosses.reduce((sum, { seeds }) => sum + seeds, settledOf(recorded).plants);
  return (
    <FormDialog
      title="Accept the crossing plan"
      submitLabel="Accept"
      canSubmit={SEASON_NAME.test(season)}
      onSubmit={() => accept.mutateAsync({ season, note, revision })}
      onClose={onClose}
    >
      <Typography>
        The crosses are recorded as planned, and the history keeps the ranking as it stands today.
      </Typography>
      {recorded.length === 0 && <SeasonField value={season} onChange={setSeason} />}
      {dropped.length > 0 && (
        <Alert severity="warning">
          This takes {listNames(dropped)} off the record. If you have already pollinated any, cancel and mark them as
          made under Field first: crosses that are made or have failed stay.
        </Alert>
      )}
      {plants !== planned && (
        <Alert severity="info">
          With the crosses already on record, {season} will have {countOf(plants, 'plant')} and not {planned}. You can
          change the plants to grow under Field.
        </Alert>
      )}
      <TextField
        label="Note for the history"
        multiline
        minRows={2}
        value={note}
        onChange={({ target }) => setNote(target.value)}
      />
    </FormDialog>
  );
}
