import { type KeyboardEvent, type PointerEvent, type ReactNode, useState } from 'react';
import type { TargetWindow } from '../../../core/goal/goal.ts';
import type { LayoutChromosome, TargetPlace } from '../../../core/statistics/goal-layout.ts';
import { formatCm } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { BAR_HEIGHT, BAR_TOP, pointerX, type Scale } from './scale.ts';

interface TargetMarkProps {
  name: string;
  place: TargetPlace;
  chromosome: LayoutChromosome;
  scale: Scale;
  /** How many pixels its name may take, and on which side. */
  label: { room: number; side: 'left' | 'right' };
  onEdit: () => void;
  /** Null where no background is wanted, so that a window would mean nothing. */
  onWindow: ((window: TargetWindow) => void) | null;
  onHint: (hint: string | null) => void;
}

const SIDES = [
  { key: 'leftCm', word: 'left', sign: -1 },
  { key: 'rightCm', word: 'right', sign: 1 },
] as const;
const ARROWS = new Map([
  ['ArrowLeft', -1],
  ['ArrowRight', 1],
]);
const LETTER_WIDTH = 6.5;
const BAR_BOTTOM = BAR_TOP + BAR_HEIGHT;

export function shortened(name: string, room: number): string {
  const letters = Math.floor(room / LETTER_WIDTH);
  if (name.length <= letters) return name;
  return letters < 3 ? '' : `${name.slice(0, letters - 1)}…`;
}

/** A target with its window, whose two ends can be dragged or moved with the arrow keys. */
export function TargetMark({
  name,
  place,
  chromosome,
  scale,
  label,
  onEdit,
  onWindow,
  onHint,
}: TargetMarkProps): ReactNode {
  const colours = useDataColours();
  // It stands in for the stored window until that has been saved and laid out anew.
  const [moved, setMoved] = useState<{ from: TargetPlace; window: TargetWindow } | null>(null);
  const window = moved?.from === place ? moved.window : place.window;
  const [start, end] = [scale.xOf(place.startCm), scale.xOf(place.endCm)];
  const middle = (start + end) / 2;
  const edgeCm = { leftCm: place.startCm, rightCm: place.endCm };
  const roomCm = {
    leftCm: Math.max(0, place.startCm - chromosome.startCm),
    rightCm: Math.max(0, chromosome.endCm - place.endCm),
  };
  const [windowStart, windowEnd] = SIDES.map(({ key, sign }) =>
    scale.xOf(edgeCm[key] + sign * Math.min(window[key], roomCm[key])),
  );
  const save = (): void => {
    if (window.leftCm !== place.window.leftCm || window.rightCm !== place.window.rightCm) onWindow?.(window);
  };

  const handle = ({ key, word, sign }: (typeof SIDES)[number]): ReactNode => {
    const moveTo = (widthCm: number): void => {
      const rounded = Math.min(Math.ceil(roomCm[key]), Math.max(0, Math.round(widthCm)));
      setMoved({ from: place, window: { ...window, [key]: rounded } });
      onHint(`${name}: window of ${formatCm(rounded)} to the ${word}`);
    };
    const onKeyDown = (event: KeyboardEvent): void => {
      const step = ARROWS.get(event.key);
      if (step === undefined) return;
      event.preventDefault();
      moveTo(window[key] + sign * step);
    };
    const onPointerMove = (event: PointerEvent<SVGElement>): void => {
      if (event.currentTarget.hasPointerCapture(event.pointerId))
        moveTo(sign * (scale.cmOf(pointerX(event)) - edgeCm[key]));
    };
    return (
      <path
        key={key}
        role="slider"
        tabIndex={0}
        aria-label={`Window ${word} of ${name}, in cM`}
        aria-valuenow={window[key]}
        aria-valuemin={0}
        aria-valuemax={Math.max(window[key], Math.ceil(roomCm[key]))}
        d={`M${sign < 0 ? windowStart : windowEnd} ${BAR_BOTTOM}v9h${9 * sign}z`}
        fill={colours.target}
        stroke="transparent"
        strokeWidth={2}
        cursor="ew-resize"
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={onPointerMove}
        onPointerUp={save}
        onPointerLeave={() => onHint(null)}
        onKeyDown={onKeyDown}
        onKeyUp={(event) => ARROWS.has(event.key) && save()}
      />
    );
  };

  return (
    <g>
      {onWindow && (
        <rect
          x={windowStart}
          y={BAR_TOP}
          width={windowEnd - windowStart}
          height={BAR_HEIGHT}
          fill={colours.window}
          stroke={colours.target}
          strokeWidth={0.5}
          opacity={0.85}
          pointerEvents="none"
        />
      )}
      <g cursor="pointer" fill={colours.target} onClick={onEdit}>
        <title>{name}</title>
        <rect x={start - 1.5} y={BAR_TOP - 1} width={end - start + 3} height={BAR_HEIGHT + 2} />
        <path d={`M${middle} ${BAR_TOP}l-5 -9h10z`} />
        <text
          x={middle + (label.side === 'left' ? -8 : 8)}
          y={BAR_TOP - 4}
          textAnchor={label.side === 'left' ? 'end' : 'start'}
          fontSize={11}
          fontWeight={600}
        >
          {shortened(name, label.room - 14)}
        </text>
      </g>
      {onWindow && SIDES.map(handle)}
    </g>
  );
}
