import Block from '@mui/icons-material/Block';
import PushPin from '@mui/icons-material/PushPin';
import PushPinOutlined from '@mui/icons-material/PushPinOutlined';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import type { ReactNode } from 'react';
import type { Pair } from '../../../shared/api/crosses.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { keyOfPair, nameCross } from './cross-words.ts';

type Mark = 'pinned' | 'barred';

export interface PairMarks {
  pinned: Pair[];
  markOf: (pair: Pair) => Mark | null;
  /** Sets the mark, or lifts it if the pair has it. */
  toggle: (pair: Pair, mark: Mark) => void;
}

/** The pairs that the crossing plan must hold, and those that it must not. */
export function usePairMarks(): PairMarks {
  const { notifyError } = useNotices();
  const { pinned = [], barred = [] } = useCall('crossingPlan.settings').data ?? {};
  const { mutate } = useAction('crossingPlan.markPair', { onError: notifyError });
  const holds = (pairs: Pair[], pair: Pair): boolean => pairs.some((each) => keyOfPair(each) === keyOfPair(pair));
  const markOf = (pair: Pair): Mark | null => (holds(pinned, pair) ? 'pinned' : holds(barred, pair) ? 'barred' : null);
  return {
    pinned,
    markOf,
    toggle: ({ parent1, parent2 }, mark) =>
      mutate({ parent1, parent2, mark: markOf({ parent1, parent2 }) === mark ? null : mark }),
  };
}

interface MarkProps {
  pair: Pair;
  marks: PairMarks;
}

export function MarkIcons({ pair, marks, tabIndex }: MarkProps & { tabIndex: number }): ReactNode {
  const mark = marks.markOf(pair);
  return (
    <>
      <IconButton
        aria-label={`Pin ${nameCross(pair)}`}
        title="Pin: the crossing plan must hold this cross"
        aria-pressed={mark === 'pinned'}
        color={mark === 'pinned' ? 'primary' : 'default'}
        tabIndex={tabIndex}
        onClick={() => marks.toggle(pair, 'pinned')}
      >
        {mark === 'pinned' ? <PushPin fontSize="small" /> : <PushPinOutlined fontSize="small" opacity={0.6} />}
      </IconButton>
      <IconButton
        aria-label={`Bar ${nameCross(pair)}`}
        title="Bar: the crossing plan must not hold this cross"
        aria-pressed={mark === 'barred'}
        color={mark === 'barred' ? 'error' : 'default'}
        tabIndex={tabIndex}
        onClick={() => marks.toggle(pair, 'barred')}
      >
        <Block fontSize="small" opacity={mark === 'barred' ? 1 : 0.4} />
      </IconButton>
    </>
  );
}

export function MarkButtons({ pair, marks, canPin }: MarkProps & { canPin: boolean }): ReactNode {
  const mark = marks.markOf(pair);
  return (
    <>
      <Button startIcon={<Block />} onClick={() => marks.toggle(pair, 'barred')}>
        {mark === 'barred' ? 'Lift the bar' : 'Bar from the plan'}
      </Button>
      <Button
        variant="outlined"
        startIcon={mark === 'pinned' ? <PushPin /> : <PushPinOutlined />}
        disabled={!canPin && mark !== 'pinned'}
        onClick={() => marks.toggle(pair, 'pinned')}
      >
        {mark === 'pinned' ? 'Unpin' : 'Pin to the plan'}
      </Button>
    </>
  );
}
