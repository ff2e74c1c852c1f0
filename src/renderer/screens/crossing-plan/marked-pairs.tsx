import Close from '@mui/icons-material/Close';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { nameOfPair } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { PlanSettings } from '../../../shared/api/crossing-plan.ts';
import type { PairMark } from '../../../shared/schemas/field.ts';
import { useAction } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { PlantField } from '../field/plant-field.tsx';

const WORDS = {
  pinned: { state: 'Pinned', verb: 'Pin', lift: 'Unpin' },
  barred: { state: 'Barred', verb: 'Bar', lift: 'Lift the bar on' },
};
const MARKS = ['pinned', 'barred'] as const;

function MarkDialog({
  mark,
  plantIds,
  onClose,
}: {
  mark: PairMark;
  plantIds: string[];
  onClose: () => void;
}): ReactNode {
  const markPair = useAction('crossingPlan.markPair');
  const [parent1, setParent1] = useState<string | null>(null);
  const [parent2, setParent2] = useState<string | null>(null);
  const pair = parent1 === null || parent2 === null ? null : { parent1, parent2 };
  return (
    <FormDialog
      title={`${WORDS[mark].verb} a cross`}
      submitLabel={WORDS[mark].verb}
      canSubmit={pair !== null}
      onSubmit={() => pair && markPair.mutateAsync({ ...pair, mark })}
      onClose={onClose}
      maxWidth="xs"
    >
      <PlantField label="One parent" value={parent1} plantIds={plantIds} onChange={setParent1} />
      <PlantField label="The other parent" value={parent2} plantIds={plantIds} onChange={setParent2} />
    </FormDialog>
  );
}

export function MarkedPairs({ settings, candidateIds }: { settings: PlanSettings; candidateIds: string[] }): ReactNode {
  const markPair = useAction('crossingPlan.markPair', { onError: useNotices().notifyError });
  const [adding, setAdding] = useState<PairMark | null>(null);
  const marked = MARKS.flatMap((mark) => settings[mark].map((pair) => ({ mark, pair })));
  return (
    <Section
      title="Pinned and barred"
      lead={marked.length === 0 ? 'A pinned cross is always in the plan, and a barred one never.' : undefined}
    >
      {marked.map(({ mark, pair }) => (
        <Stack key={JSON.stringify(pair)} direction="row" sx={{ gap: 1, alignItems: 'center', my: -0.5 }}>
          <Typography variant="body2" sx={{ color: 'text.secondary', width: 44, flexShrink: 0 }}>
            {WORDS[mark].state}
          </Typography>
          <Typography variant="body2" sx={{ flex: 1, overflowWrap: 'anywhere' }}>
            {nameOfPair(pair)}
          </Typography>
          <IconButton
            aria-label={`${WORDS[mark].lift} ${nameOfPair(pair)}`}
            onClick={() => markPair.mutate({ ...pair, mark: null })}
          >
            <Close fontSize="small" />
          </IconButton>
        </Stack>
      ))}
      <Stack direction="row" sx={{ gap: 1 }}>
        {MARKS.map((mark) => (
          <Button key={mark} variant="outlined" onClick={() => setAdding(mark)}>
            {WORDS[mark].verb} a cross…
          </Button>
        ))}
      </Stack>
      {adding && <MarkDialog mark={adding} plantIds={candidateIds} onClose={() => setAdding(null)} />}
    </Section>
  );
}
