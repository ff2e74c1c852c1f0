import Alert from '@mui/material/Alert';
import TextField from '@mui/material/TextField';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { countCrosses } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { SEASON_NAME } from '../../../core/field/field-cross.ts';
import { changesForPlan, settledOf } from '../../../core/field/plan-changes.ts';
import { listNames } from '../../../core/text/names.ts';
import type { PlanProposal } from '../../../shared/api/crossing-plan.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { navigate } from '../../navigation/route.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { SeasonField } from '../field/season-field.tsx';

interface AcceptDialogProps {
  proposal: PlanProposal;
  /** A newer plan is on its way. */
  stale: boolean;
  onClose: () => void;
}

export function AcceptDialog({ proposal, stale, onClose }: AcceptDialogProps): ReactNode {
  const { plan, recorded, revision } = proposal;
  const accept = useAction('crossingPlan.accept', { onSuccess: () => navigate('field') });
  const [season, setSeason] = useState(proposal.season);
  const [note, setNote] = useState('');
  const { removed, plants } = changesForPlan(plan, recorded);
  const dropped = removed.map(({ family }) => family);
  const seeds = plan.crosses.reduce((sum, cross) => sum + cross.seeds, 0);
  const planned = seeds + settledOf(recorded).plants;
  return (
    <FormDialog
      title="Accept the crossing plan"
      submitLabel="Accept"
      canSubmit={!stale && SEASON_NAME.test(season)}
      onSubmit={() => accept.mutateAsync({ season, note, revision })}
      onClose={onClose}
    >
      <Typography aria-live="polite">
        {stale && !accept.isPending
          ? 'The plan is being worked out again…'
          : `This records ${countCrosses(plan.crosses.length)} with ${countOf(seeds, 'plant')} as planned. The history keeps today’s ranking.`}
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
