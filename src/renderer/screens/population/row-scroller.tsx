import Paper from '@mui/material/Paper';
import { type KeyboardEvent, type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { useSize } from './use-size.ts';

export const HEADER_HEIGHT = 52;
/** Room for the table's own sideways scroll bar. */
const FOOT_HEIGHT = 16;

/** The rows in view, and the one that the keys act on. */
export interface RowWindow {
  first: number;
  count: number;
  rowHeight: number;
  /** Of the table and the genotypes together. */
  width: number;
  cursor: number;
  moveTo: (row: number) => void;
  /** Moves the cursor, ticks or marks, and says whether the key was one of those. */
  onKeyDown: (event: KeyboardEvent) => boolean;
}

interface RowScrollerProps {
  rows: number;
  rowHeight: number;
  cursor: number;
  onCursor: (row: number) => void;
  /** Turns one row's tick over, or ticks all from one row to another. */
  onTick: (from: number, to?: number) => void;
  onEnter: () => void;
  /** When this changes, the cursor is brought into view. */
  order: string;
  children: (window: RowWindow) => ReactNode;
}

/** One scroll bar for table and canvas. They stay put and are told which rows to show, so they cannot drift apart. */
export function RowScroller({
  rows,
  rowHeight,
  cursor,
  onCursor,
  onTick,
  onEnter,
  order,
  children,
}: RowScrollerProps): ReactNode {
  const [scroller, { width, height }] = useSize();
  const [scrolled, setScrolled] = useState(0);
  const count = Math.max(1, Math.floor((height - HEADER_HEIGHT - FOOT_HEIGHT) / rowHeight));
  const hidden = Math.max(0, rows - count);
  const first = Math.min(hidden, Math.round(scrolled / rowHeight));

  const reveal = (row: number): void => {
    if (row < first || row >= first + count)
      scroller.current?.scrollTo({ top: rowHeight * (row < first ? row : row - count + 1) });
  };
  const revealCursor = useEffectEvent(() => reveal(cursor));
  const measured = height > 0;
  useEffect(() => {
    if (measured) revealCursor();
  }, [order, rowHeight, measured]);

  const moveTo = (row: number): void => {
    onCursor(row);
    reveal(row);
  };
  const onKeyDown = (event: KeyboardEvent): boolean => {
    if (rows === 0) return false;
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: count, PageUp: -count, End: rows, Home: -rows };
    const step = new Map(Object.entries(steps)).get(event.key);
    if (step !== undefined) {
      const row = Math.max(0, Math.min(rows - 1, cursor + step));
      if (event.shiftKey) onTick(cursor, row);
      moveTo(row);
    } else if (event.key === ' ') onTick(cursor);
    else if (event.key === 'Enter') onEnter();
    else return false;
    event.preventDefault();
    return true;
  };
  return (
    <Paper variant="outlined" className="rows" sx={{ flex: 1, minHeight: 240, position: 'relative' }}>
      <div
        ref={scroller}
        onScroll={(event) => setScrolled(event.currentTarget.scrollTop)}
        style={{ position: 'absolute', inset: 0, overflow: 'hidden auto', overflowAnchor: 'none' }}
      >
        <div style={{ height: height + hidden * rowHeight }}>
          <div style={{ position: 'sticky', top: 0, height, display: 'flex' }}>
            {measured && children({ first, count, rowHeight, width, cursor, moveTo, onKeyDown })}
          </div>
        </div>
      </div>
    </Paper>
  );
}
