import Box from '@mui/material/Box';
import {
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from 'react';
import type { Colouring, Genome } from '../../../shared/api/population.ts';
import { ErrorState } from '../../components/states.tsx';
import { CallLetters } from './call-letters.tsx';
import { columnAt, type GenomeAxis, lengthOf, middleOf, viewFrom, zoomed } from '../../../shared/genotypes/axis.ts';
import { GenomeRuler } from './genome-ruler.tsx';
import { GenotypeCanvas } from './genotype-canvas.tsx';
import { GenotypeTip } from './genotype-tip.tsx';
import type { Palette } from '../../../shared/genotypes/palettes.ts';
import { HEADER_HEIGHT, type RowWindow } from './row-scroller.tsx';
import type { Span } from '../../../shared/genotypes/spans.ts';
import { useGesture } from './use-gesture.ts';
import { usePaintings } from './use-paintings.ts';
import { useSize } from './use-size.ts';

interface GenotypePaneProps {
  genome: Genome;
  axis: GenomeAxis;
  colouring: Colouring;
  palette: Palette;
  ids: string[];
  rows: RowWindow;
  view: Span;
  onView: (view: Span) => void;
  /** The marker that was clicked, or reached with the keys. */
  column: number | null;
  onColumn: (column: number) => void;
}

interface Cell {
  row: number;
  column: number;
}

const DRAG_PIXELS = 4;
const ZOOM_KEYS = new Map([
  ['+', 2],
  ['=', 2],
  ['-', 0.5],
  ['0', 0],
]);
const HELP =
  'Graphical genotypes. Arrow keys move by plant and marker, with Shift by a tenth of the view; plus and minus zoom.';

export function GenotypePane({
  genome,
  axis,
  colouring,
  palette,
  ids,
  rows,
  view: settledView,
  onView,
  column,
  onColumn,
}: GenotypePaneProps): ReactNode {
  const { first, count, rowHeight, cursor } = rows;
  const [view, moveView] = useGesture(settledView, onView);
  const [paneRef, { width }] = useSize();
  const surface = useRef<HTMLDivElement>(null);
  const wanted = useMemo(
    () => [...ids.slice(first, first + 2 * count), ...ids.slice(Math.max(0, first - count), first)],
    [ids, first, count],
  );
  const { plants, error } = usePaintings(genome, colouring, wanted);
  const shown = useMemo(() => ids.slice(first, first + count).map((id) => plants.get(id)), [ids, first, count, plants]);
  const [pointer, setPointer] = useState<{ x: number; y: number } | null>(null);
  const [byKeys, setByKeys] = useState(false);
  const drag = useRef<{ x: number; view: Span; moved: boolean } | null>(null);

  const cmPerPixel = lengthOf(view) / width;
  const xOf = (placeCm: number): number => (placeCm - view.fromCm) / cmPerPixel;
  const pointOf = ({ clientX, clientY }: { clientX: number; clientY: number }): { x: number; y: number } => {
    const { left = 0, top = 0 } = surface.current?.getBoundingClientRect() ?? {};
    return { x: clientX - left, y: clientY - top };
  };
  const cellAt = ({ x, y }: { x: number; y: number }): Cell | null => {
    const placeCm = view.fromCm + x * cmPerPixel;
    const cell = { row: first + Math.floor(y / rowHeight), column: columnAt(axis, placeCm) };
    return axis.columns[cell.column]?.fromCm <= placeCm && cell.row < ids.length ? cell : null;
  };

  const onWheel = useEffectEvent((event: WheelEvent): void => {
    const sideways = event.shiftKey
      ? event.deltaX || event.deltaY
      : Math.abs(event.deltaX) > Math.abs(event.deltaY)
        ? event.deltaX
        : 0;
    if (event.ctrlKey || event.metaKey)
      moveView(zoomed(axis, view, 1.004 ** -event.deltaY, view.fromCm + pointOf(event).x * cmPerPixel));
    else if (sideways !== 0) moveView(viewFrom(axis, view.fromCm + sideways * cmPerPixel, lengthOf(view)));
    else return;
    event.preventDefault();
  });
  useEffect(() => {
    // React's own wheel listener is passive, and could not keep the whole page from zooming.
    const listening = new AbortController();
    surface.current?.addEventListener('wheel', (event) => onWheel(event), { passive: false, signal: listening.signal });
    return (): void => listening.abort();
  }, []);

  const onPointerMove = (event: PointerEvent): void => {
    const held = event.buttons === 1 ? drag.current : null;
    setByKeys(false);
    if (held === null || !(held.moved ||= Math.abs(event.clientX - held.x) > DRAG_PIXELS))
      return setPointer(pointOf(event));
    setPointer(null);
    moveView(viewFrom(axis, held.view.fromCm + (held.x - event.clientX) * cmPerPixel, lengthOf(view)));
  };
  const onPointerUp = (event: PointerEvent): void => {
    const cell = drag.current?.moved === false ? cellAt(pointOf(event)) : null;
    drag.current = null;
    if (cell === null) return;
    rows.moveTo(cell.row);
    onColumn(cell.column);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') return setByKeys(false);
    if (axis.columns.length === 0) return;
    const from = column ?? columnAt(axis, middleOf(view));
    const step = event.key === 'ArrowRight' ? 1 : event.key === 'ArrowLeft' ? -1 : 0;
    const factor = event.ctrlKey || event.metaKey ? undefined : ZOOM_KEYS.get(event.key);
    if (step === 0 && factor === undefined && !rows.onKeyDown(event)) return;
    event.preventDefault();
    const leap = event.shiftKey ? columnAt(axis, middleOf(axis.columns[from]) + (step * lengthOf(view)) / 10) : from;
    const next = leap === from ? Math.max(0, Math.min(axis.columns.length - 1, from + step)) : leap;
    const placeCm = middleOf(axis.columns[next]);
    const around =
      placeCm < view.fromCm || placeCm > view.toCm
        ? viewFrom(axis, placeCm - lengthOf(view) / 2, lengthOf(view))
        : view;
    onView(factor === undefined ? around : factor === 0 ? axis.whole : zoomed(axis, around, factor, placeCm));
    onColumn(next);
    setByKeys(true);
  };

  const tip = byKeys ? (column === null ? null : { row: cursor, column }) : pointer && cellAt(pointer);
  const tipPlant = tip === null ? undefined : shown[tip.row - first];
  const placeTip = ({ row, column: at }: Cell): object => {
    const [x, y] = [
      byKeys || pointer === null ? xOf(middleOf(axis.columns[at])) : pointer.x,
      (row - first) * rowHeight,
    ];
    const below = y < (count * rowHeight) / 2;
    return {
      ...(x < width / 2 ? { left: x + 12 } : { right: width - x + 12 }),
      top: below ? y + rowHeight + 8 : y - 8,
      translate: below ? undefined : '0 -100%',
    };
  };
  const frame = { position: 'absolute', pointerEvents: 'none', outline: '1px solid', outlineColor: 'text.primary' };
  const marked = column === null ? undefined : axis.columns[column];
  return (
    <Box ref={paneRef} sx={{ flex: 1, minWidth: 0, mx: 1, overflow: 'hidden' }}>
      {width > 0 && <GenomeRuler axis={axis} view={view} width={width} height={HEADER_HEIGHT} onView={onView} />}
      {error !== null && <ErrorState error={error} />}
      <Box
        ref={surface}
        role="application"
        aria-label={HELP}
        aria-busy={shown.includes(undefined)}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onBlur={() => setByKeys(false)}
        onPointerDown={(event) => (drag.current = { x: event.clientX, view, moved: false })}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerLeave={() => setPointer(null)}
        sx={{ position: 'relative', cursor: 'crosshair', outlineOffset: -2, userSelect: 'none' }}
        style={{ height: count * rowHeight }}
      >
        {width > 0 && (
          <GenotypeCanvas
            axis={axis}
            view={view}
            palette={palette}
            plants={shown}
            width={width}
            rowHeight={rowHeight}
          />
        )}
        {(colouring === 'calls' || lengthOf(view) < lengthOf(axis.whole)) && (
          <CallLetters axis={axis} view={view} plants={shown} width={width} rowHeight={rowHeight} />
        )}
        {cursor >= first && cursor < first + shown.length && (
          <Box sx={frame} style={{ left: 1, right: 1, top: (cursor - first) * rowHeight + 1, height: rowHeight - 2 }} />
        )}
        {marked && width > 0 && (
          <Box
            sx={frame}
            style={{
              top: 0,
              height: shown.length * rowHeight,
              left: xOf(marked.fromCm),
              width: lengthOf(marked) / cmPerPixel,
            }}
          />
        )}
        <div aria-live={byKeys ? 'polite' : 'off'}>
          {tip && tipPlant && (
            <GenotypeTip axis={axis} palette={palette} plant={tipPlant} column={tip.column} style={placeTip(tip)} />
          )}
        </div>
      </Box>
    </Box>
  );
}
