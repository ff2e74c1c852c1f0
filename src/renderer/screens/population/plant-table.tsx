import Box from '@mui/material/Box';
import { alpha, styled } from '@mui/material/styles';
import Tooltip from '@mui/material/Tooltip';
import { memo, type ReactNode, useId, useMemo } from 'react';
import type { PlantRow } from '../../../shared/api/population.ts';
import { columnsWithin, type Extent, type PlantColumn } from './plant-columns.tsx';
import { HEADER_HEIGHT, type RowWindow } from './row-scroller.tsx';

const TICK_WIDTH = 26;
/** Of the width, where the genotypes are beside the table. */
const MOST_SHARE = 0.6;

// Plain elements under one style: these rows are made anew many times a second while scrolling.
const Grid = styled('table')(({ theme: { palette } }) => ({
  tableLayout: 'fixed',
  borderCollapse: 'collapse',
  fontSize: '0.78rem',
  lineHeight: 1.15,
  outlineOffset: -2,
  '& th, & td': { padding: '0 4px' },
  // Only where it is needed: hundreds of clipped cells double the cost of painting a frame.
  '& th, & .text': { overflow: 'hidden', textOverflow: 'ellipsis' },
  '& td': { whiteSpace: 'nowrap' },
  '& th': { height: HEADER_HEIGHT, verticalAlign: 'bottom', boxShadow: `inset 0 -1px ${palette.divider}` },
  '& th button': {
    all: 'unset',
    boxSizing: 'border-box',
    display: 'block',
    width: '100%',
    maxHeight: HEADER_HEIGHT - 2,
    overflow: 'hidden',
    textOverflow: 'ellipsis',
    paddingBottom: 4,
    cursor: 'pointer',
    fontSize: '0.72rem',
  },
  '& th button:focus-visible': { outline: `2px solid ${palette.primary.main}`, outlineOffset: -2 },
  '& th button.upright': {
    writingMode: 'vertical-rl',
    rotate: '180deg',
    whiteSpace: 'nowrap',
    textAlign: 'left',
    padding: '4px 0 0',
    lineHeight: '22px',
  },
  '& th[aria-sort] button': { color: palette.primary.main },
  '& .text': { textAlign: 'left' },
  '& .number': { textAlign: 'right', paddingLeft: 0 },
  '& .sign': { textAlign: 'center', padding: 0 },
  '& .name': { display: 'flex', gap: 3 },
  // The full table is as wide as the data, and its names stay in sight.
  '&.full tr > :nth-of-type(-n + 2)': {
    position: 'sticky',
    left: 0,
    zIndex: 1,
    backgroundColor: palette.background.paper,
  },
  '&.full tr > :nth-of-type(2)': { left: TICK_WIDTH },
  '& input': { margin: '0 0 0 2px', verticalAlign: 'middle', accentColor: palette.primary.main },
  '& th input': { marginBottom: 5 },
  // On the cells, and as images, so that they show on those that stay in sight too.
  '& tbody tr:hover td': { backgroundImage: `linear-gradient(${palette.action.hover} 0 0)` },
  '& tbody tr[aria-selected=true] td': { backgroundImage: `linear-gradient(${alpha(palette.primary.main, 0.14)} 0 0)` },
  '& tbody tr.cursor td': { boxShadow: `inset 0 1px ${palette.text.primary}, inset 0 -1px ${palette.text.primary}` },
}));

export interface Sorting {
  key: string;
  descending: boolean;
}

interface HeaderCellsProps {
  columns: PlantColumn[];
  sorting: Sorting | null;
  onSort: (sorting: Sorting | null) => void;
}

/** A click sorts, a second reverses, and a third goes back to the first order. */
const HeaderCells = memo(function HeaderCells({ columns, sorting, onSort }: HeaderCellsProps): ReactNode {
  return columns.map(({ key, label, meaning, width, look, highFirst = false }) => {
    const descending = sorting?.key === key ? sorting.descending : null;
    const next =
      descending === null
        ? { key, descending: highFirst }
        : descending === highFirst
          ? { key, descending: !highFirst }
          : null;
    return (
      <th
        key={key}
        className={look}
        style={{ width }}
        aria-sort={descending === null ? undefined : descending ? 'descending' : 'ascending'}
      >
        <Tooltip title={meaning} describeChild disableInteractive placement="top">
          <button type="button" className={width < 30 ? 'upright' : undefined} onClick={() => onSort(next)}>
            {descending !== null && <span aria-hidden>{descending ? '↓ ' : '↑ '}</span>}
            {label}
          </button>
        </Tooltip>
      </th>
    );
  });
});

const Cells = memo(function Cells({ plant, columns }: { plant: PlantRow; columns: PlantColumn[] }): ReactNode {
  return columns.map(({ key, look, render, valueOf }) => (
    <td key={key} className={look}>
      {(render ?? valueOf)(plant)}
    </td>
  ));
});

interface PlantTableProps extends HeaderCellsProps {
  plants: PlantRow[];
  rows: RowWindow;
  ticked: ReadonlySet<string>;
  /** Ticks or clears the rows from one to another, both included. */
  onTick: (from: number, to: number, ticked: boolean) => void;
  extent: Extent;
}

export function PlantTable({
  plants,
  rows,
  ticked,
  onTick,
  extent,
  columns: every,
  ...header
}: PlantTableProps): ReactNode {
  const { first, count, rowHeight, cursor } = rows;
  const room = MOST_SHARE * rows.width - TICK_WIDTH;
  const columns = useMemo(() => columnsWithin(every, extent, room), [every, extent, room]);
  const cursorId = useId();
  const shown = plants.slice(first, first + count);
  const allTicked = plants.length > 0 && plants.every(({ id }) => ticked.has(id));
  return (
    <Box
      data-wide={extent === 'full' || undefined}
      sx={
        extent === 'full'
          ? { overflow: 'auto hidden', flex: 1 }
          : { flexShrink: 0, borderRight: 1, borderColor: 'divider' }
      }
    >
      <Grid
        className={extent}
        role="grid"
        aria-label="Plants"
        aria-rowcount={plants.length + 1}
        aria-multiselectable
        aria-activedescendant={cursor >= first && cursor < first + shown.length ? cursorId : undefined}
        tabIndex={0}
        onKeyDown={(event) => event.target === event.currentTarget && rows.onKeyDown(event)}
        style={{ width: columns.reduce((sum, { width }) => sum + width, TICK_WIDTH), minWidth: '100%' }}
      >
        <thead>
          <tr aria-rowindex={1}>
            <th style={{ width: TICK_WIDTH }} className="text">
              <input
                type="checkbox"
                aria-label="Tick all plants shown"
                checked={allTicked}
                onChange={() => onTick(0, plants.length - 1, !allTicked)}
              />
            </th>
            <HeaderCells columns={columns} {...header} />
          </tr>
        </thead>
        <tbody>
          {shown.map((plant, index) => {
            const row = first + index;
            const isTicked = ticked.has(plant.id);
            return (
              <tr
                key={plant.id}
                id={row === cursor ? cursorId : undefined}
                className={row === cursor ? 'cursor' : undefined}
                aria-rowindex={row + 2}
                aria-selected={isTicked}
                style={{ height: rowHeight }}
                onClick={() => rows.moveTo(row)}
              >
                <td>
                  <input
                    type="checkbox"
                    tabIndex={-1}
                    aria-label={`Tick ${plant.id}`}
                    checked={isTicked}
                    readOnly
                    onClick={({ shiftKey }) => onTick(shiftKey ? cursor : row, row, !isTicked)}
                  />
                </td>
                <Cells plant={plant} columns={columns} />
              </tr>
            );
          })}
        </tbody>
      </Grid>
      {plants.length === 0 && <Box sx={{ p: 2, color: 'text.secondary' }}>No plant matches.</Box>}
    </Box>
  );
}
