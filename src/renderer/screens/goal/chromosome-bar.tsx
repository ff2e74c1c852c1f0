import { type PointerEvent, type ReactNode, useState } from 'react';
import type { LayoutChromosome, LayoutMarker } from '../../../core/statistics/goal-layout.ts';
import { formatCm } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { BAR_HEIGHT, BAR_TOP, pointerX, type Scale } from './scale.ts';

export type PickedPlace = { marker: string } | { chromosome: string; startCm: number; endCm: number };

interface ChromosomeBarProps {
  chromosome: LayoutChromosome;
  scale: Scale;
  onPick: (place: PickedPlace) => void;
  /** Says what a click would pick. */
  onHint: (hint: string | null) => void;
}

/** A pointer that moves fewer pixels than this has clicked, and one this near a marker means that marker. */
const NEAR = 6;

function markerPath(markers: LayoutMarker[], scale: Scale, height: number): string {
  const columns = new Set(markers.map(({ positionCm }) => Math.floor(scale.xOf(positionCm))));
  return [...columns].map((x) => `M${x + 0.5} ${BAR_TOP + BAR_HEIGHT}v${-height}`).join('');
}

/** One chromosome with its markers. A click picks a marker or a position, and a drag picks an interval. */
export function ChromosomeBar({ chromosome, scale, onPick, onHint }: ChromosomeBarProps): ReactNode {
  const colours = useDataColours();
  const [drag, setDrag] = useState<{ from: number; to: number } | null>(null);
  const [left, right] = [scale.xOf(chromosome.startCm), scale.xOf(chromosome.endCm)];
  const xOn = (event: PointerEvent<SVGElement>): number => Math.min(right, Math.max(left, pointerX(event)));

  const pickedUpTo = (x: number): { place: PickedPlace; hint: string } => {
    const from = drag !== null && Math.abs(x - drag.from) >= NEAR ? drag.from : x;
    const distanceTo = ({ positionCm }: LayoutMarker): number => Math.abs(scale.xOf(positionCm) - x);
    const nearest = chromosome.markers.reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a));
    if (from === x && distanceTo(nearest) < NEAR) {
      return { place: { marker: nearest.name }, hint: `${nearest.name} at ${formatCm(nearest.positionCm)}` };
    }
    const [startCm, endCm] = [Math.min(from, x), Math.max(from, x)].map((end) => Math.round(10 * scale.cmOf(end)) / 10);
    const hint = from === x ? formatCm(startCm) : `${startCm} to ${formatCm(endCm)}`;
    return { place: { chromosome: chromosome.name, startCm, endCm }, hint };
  };

  const fill = chromosome.background ? colours.founder(0) : colours.neutral;
  return (
    <g
      data-chromosome={chromosome.name}
      cursor="crosshair"
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        setDrag({ from: xOn(event), to: xOn(event) });
      }}
      onPointerMove={(event) => {
        if (drag !== null) setDrag({ ...drag, to: xOn(event) });
        onHint(`Chromosome ${chromosome.name}: ${pickedUpTo(xOn(event)).hint}`);
      }}
      onPointerUp={(event) => drag !== null && onPick(pickedUpTo(xOn(event)).place)}
      onLostPointerCapture={() => setDrag(null)}
      onPointerLeave={() => onHint(null)}
    >
      <rect x={left - 4} y={BAR_TOP} width={right - left + 8} height={BAR_HEIGHT} rx={4} fill={fill} />
      <path d={markerPath(chromosome.markers, scale, 3)} stroke={colours.axisText} opacity={0.55} />
      <path
        d={markerPath(
          chromosome.markers.filter(({ informative }) => informative),
          scale,
          8,
        )}
        stroke={colours.axisText}
      />
      {drag !== null && (
        <rect
          x={Math.min(drag.from, drag.to)}
          y={BAR_TOP}
          width={Math.abs(drag.to - drag.from)}
          height={BAR_HEIGHT}
          fill={colours.target}
          opacity={0.6}
        />
      )}
    </g>
  );
}
