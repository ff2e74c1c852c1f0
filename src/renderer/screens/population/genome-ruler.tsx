import type { ReactNode } from 'react';
import { useDataColours } from '../../theme/colours.ts';
import { type GenomeAxis, lengthOf, middleOf } from './genome-axis.ts';
import type { Span } from './spans.ts';

interface GenomeRulerProps {
  axis: GenomeAxis;
  view: Span;
  width: number;
  height: number;
  onView: (view: Span) => void;
}

const LETTER_WIDTH = 6.2;
const TICK_SPACING = 56;

/** Positions at steps of 1, 2 or 5 times a power of ten. */
function ticksWithin({ fromCm, toCm }: Span, leastStepCm: number): number[] {
  const power = 10 ** Math.floor(Math.log10(leastStepCm));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= leastStepCm) ?? 10);
  const first = Math.ceil(fromCm / step);
  return Array.from(
    { length: Math.floor(toCm / step) - first + 1 },
    (_, index) => +((first + index) * step).toFixed(4),
  );
}

/** Targets, chromosomes and positions, over the graphical genotypes. A click on a chromosome zooms to it. */
export function GenomeRuler({ axis, view, width, height, onView }: GenomeRulerProps): ReactNode {
  const colours = useDataColours();
  const x = (placeCm: number): number => (width * (placeCm - view.fromCm)) / lengthOf(view);
  const inView = ({ fromCm, toCm }: Span): boolean => toCm >= view.fromCm && fromCm <= view.toCm;
  const targets = axis.targets.filter(inView);
  return (
    <svg width={width} height={height} aria-hidden fontSize={11} fill={colours.axisText} style={{ display: 'block' }}>
      {axis.chromosomes.filter(inView).map((chromosome) => {
        const { name, offsetCm } = chromosome;
        const shown = { fromCm: Math.max(view.fromCm, chromosome.fromCm), toCm: Math.min(view.toCm, chromosome.toCm) };
        const pixels = x(shown.toCm) - x(shown.fromCm);
        const own = { fromCm: shown.fromCm - offsetCm, toCm: shown.toCm - offsetCm };
        const ticks = pixels > 3 * TICK_SPACING ? ticksWithin(own, (TICK_SPACING * lengthOf(view)) / width) : [];
        return (
          <g key={name} onClick={() => onView(chromosome)} style={{ cursor: 'zoom-in' }}>
            <title>Chromosome {name}</title>
            <rect x={x(shown.fromCm)} y={3} width={pixels} height={16} rx={3} fill={colours.neutral} />
            {pixels > LETTER_WIDTH * name.length && (
              <text x={x(middleOf(shown))} y={15} textAnchor="middle" fontWeight={600}>
                {name}
              </text>
            )}
            {ticks.map((tick, index) => (
              <g key={tick} transform={`translate(${x(offsetCm + tick)} 19)`}>
                <rect width={1} height={12} />
                <text x={3} y={12} fontSize={10}>
                  {index === 0 ? `${tick} cM` : tick}
                </text>
              </g>
            ))}
          </g>
        );
      })}
      {targets.map((target, index) => {
        const at = x(middleOf(target));
        const room = (index + 1 < targets.length ? x(middleOf(targets[index + 1])) : width) - at - 12;
        const letters = Math.floor(room / LETTER_WIDTH);
        return (
          <g key={index} fill={target.avoided ? colours.undesirable : colours.target}>
            <title>{target.name}</title>
            <rect x={x(target.fromCm)} y={height - 4} width={x(target.toCm) - x(target.fromCm)} height={3} />
            <path d={`M${at - 4.5} ${height - 12}h9l-4.5 10z`} />
            <text x={at + 7} y={height - 5}>
              {letters >= target.name.length ? target.name : letters > 4 && `${target.name.slice(0, letters - 1)}…`}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
