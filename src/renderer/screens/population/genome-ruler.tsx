import type { ReactNode } from 'react';
import type { GenomeAxis } from '../../../shared/genotypes/axis.ts';
import { rulerOf } from '../../../shared/genotypes/ruler.ts';
import type { Span } from '../../../shared/genotypes/spans.ts';
import { useDataColours } from '../../theme/colours.ts';

interface GenomeRulerProps {
  axis: GenomeAxis;
  view: Span;
  width: number;
  height: number;
  onView: (view: Span) => void;
}

const LETTER_WIDTH = 6.2;

/** Targets, chromosomes and positions, over the graphical genotypes. A click on a chromosome zooms to it. */
export function GenomeRuler({ axis, view, width, height, onView }: GenomeRulerProps): ReactNode {
  const colours = useDataColours();
  const { chromosomes, targets } = rulerOf(axis, view, width);
  return (
    <svg width={width} height={height} aria-hidden fontSize={11} fill={colours.axisText} style={{ display: 'block' }}>
      {chromosomes.map(({ name, span, ticks, ...box }) => (
        <g key={name} onClick={() => onView(span)} style={{ cursor: 'zoom-in' }}>
          <title>Chromosome {name}</title>
          <rect {...box} y={3} height={16} rx={3} fill={colours.neutral} />
          {box.width > LETTER_WIDTH * name.length && (
            <text x={box.x + box.width / 2} y={15} textAnchor="middle" fontWeight={600}>
              {name}
            </text>
          )}
          {ticks.map(({ x, label }) => (
            <g key={label} transform={`translate(${x} 19)`}>
              <rect width={1} height={12} />
              <text x={3} y={12} fontSize={10}>
                {label}
              </text>
            </g>
          ))}
        </g>
      ))}
      {targets.map(({ name, avoided, at, ...box }, index) => {
        const letters = Math.floor(((targets[index + 1]?.at ?? width) - at - 12) / LETTER_WIDTH);
        return (
          <g key={index} fill={avoided ? colours.undesirable : colours.target}>
            <title>{name}</title>
            <rect {...box} y={height - 4} height={3} />
            <path d={`M${at - 4.5} ${height - 12}h9l-4.5 10z`} />
            <text x={at + 7} y={height - 5}>
              {letters >= name.length ? name : letters > 4 && `${name.slice(0, letters - 1)}…`}
            </text>
          </g>
        );
      })}
    </svg>
  );
}
