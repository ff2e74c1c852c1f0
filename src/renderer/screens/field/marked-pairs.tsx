import Close from '@mui/icons-material/Close';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { type CrossEdit, nameOfPair } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { PairMark } from '../../../shared/schemas/field.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NameField } from '../../components/name-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { CrossName } from '../../components/plant-name.tsx';

const VERBS = { pinned: 'Pin', barred: 'Bar' };
const WORDS = {
  pinned: { state: 'Pinned', lift: 'Unpin' },
  barred: { state: 'Barred', lift: 'Lift the bar on' },
  edited: { state: 'Edited', lift: 'Drop the edit of' },
};

function MarkDialog({ mark, names, onClose }: { mark: PairMark; names: string[]; onClose: () => void }): ReactNode {
  const markPair = useAction('crossingPlan.markPair');
  const [parent1, setParent1] = useState<string | null>(null);
  const [parent2, setParent2] = useState<string | null>(null);
  return (
    <FormDialog
      title={`${VERBS[mark]} a cross`}
      submitLabel={VERBS[mark]}
      onSubmit={() => parent1 && parent2 && markPair.mutateAsync({ parent1, parent2, mark })}
      onClose={onClose}
      maxWidth="xs"
    >
      <NameField required label="One parent" value={parent1} names={names} onChange={setParent1} />
      <NameField required label="The other parent" value={parent2} names={names} onChange={setParent2} />
    </FormDialog>
  );
}

interface MarkedPairsProps {
  settings: PlanSettings;
  edits: CrossEdit[];
  candidateIds: string[];
}

export function MarkedPairs({ settings: { pinned, barred }, edits, candidateIds }: MarkedPairsProps): ReactNode {
  const onError = useNotices().notifyError;
  const markPair = useAction('crossingPlan.markPair', { onError });
  const editCross = useAction('crossingPlan.editCross', { onError });
  const [adding, setAdding] = useState<PairMark | null>(null);
  const lists = { pinned, barred, edited: edits };
  const marked = (['pinned', 'barred', 'edited'] as const).flatMap((mark) =>
    lists[mark].map(({ parent1, parent2 }) => ({ mark, pair: { parent1, parent2 } })),
  );
  return (
    <Stack direction="row" sx={{ columnGap: 2, alignItems: 'center', flexWrap: 'wrap', mt: -1 }}>
      {(['pinned', 'barred'] as const).map((mark) => (
        <Button key={mark} onClick={() => setAdding(mark)}>
          {VERBS[mark]} a cross…
        </Button>
      ))}
      {marked.length === 0 && (
        <Typography variant="body2" sx={{ color: 'text.secondary' }}>
          A pinned cross is always in the plan, and a barred one never.
        </Typography>
      )}
      {marked.map(({ mark, pair }) => (
        <Typography key={JSON.stringify([mark, pair])} variant="body2">
          {WORDS[mark].state}: <CrossName parents={[pair.parent1, pair.parent2]} />
          <IconButton
            aria-label={`${WORDS[mark].lift} ${nameOfPair(pair)}`}
            onClick={() =>
              mark === 'edited' ? editCross.mutate({ ...pair, draft: null }) : markPair.mutate({ ...pair, mark: null })
            }
          >
            <Close fontSize="small" />
          </IconButton>
        </Typography>
      ))}
      {adding !== null && <MarkDialog mark={adding} names={candidateIds} onClose={() => setAdding(null)} />}
    </Stack>
  );
}
