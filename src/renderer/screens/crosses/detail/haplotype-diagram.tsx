import { useTheme } from '@mui/material/styles';
import type { ReactNode } from 'react';
import type { ChromosomeExplanation } from '../../../../core/advice/explain/explain-cross.ts';
import type { MeiosisName } from '../../../../core/advice/explain/likeliest-way.ts';
import { formatPercent } from '../../../../core/text/numbers.ts';
import { useDataColours } from '../../../theme/colours.ts';
import { placeLocus } from '../cross-words.ts';
import { type Span, spansOf } from '../../../../shared/genotypes/spans.ts';

const REACH_CM = 6;
const WIDTH = 520;
const BAR = 10;
/** The top of each haplotype's bar. */
export const BAR_TOPS = [14, 25, 42, 53];
export const DIAGRAM_HEIGHT = 66;
const CROSSOVER_Y: Record<MeiosisName, number> = { parent1: 24.5, progeny: 38.5, parent2: 52.5 };

export function extentOf({ loci }: ChromosomeExplanation): Span {
  return { fromCm: loci[0].positionCm - REACH_CM, toCm: loci[loci.length - 1].positionCm + REACH_CM };
}

/**
 * Runs of touching loci that look alike, as first and last index. A dense map would otherwise take thousands of shapes.
 */
function runsOf(spans: Span[], lookOf: (locus: number) => number): [number, number][] {
  const runs: [number, number][] = [];
  spans.forEach(({ fromCm }, locus) => {
    if (locus > 0 && spans[locus - 1].toCm === fromCm && lookOf(locus - 1) === lookOf(locus))
      runs[runs.length - 1][1] = locus;
    else runs.push([locus, locus]);
  });
  return runs;
}

/** The four haplotypes of one chromosome, with the course that an ideal gamete takes through them. */
export function HaplotypeDiagram({
  chromosome,
  longestCm,
}: {
  chromosome: ChromosomeExplanation;
  longestCm: number;
}): ReactNode {
  const colours = useDataColours();
  const ink = useTheme().palette.text.primary;
  const { name, loci, haplotypes, doubt, way } = chromosome;
  const extent = extentOf(chromosome);
  const spans = spansOf(
    loci.map(({ positionCm }) => positionCm),
    extent,
    REACH_CM,
  );
  const x = (positionCm: number): number => (WIDTH * (positionCm - extent.fromCm)) / longestCm;
  const before = (locus: number): number => x((spans[locus - 1].toCm + spans[locus].fromCm) / 2);
  const middle = (locus: number): number => x((spans[locus].fromCm + spans[locus].toCm) / 2);
  const course = way?.sources
    .map((source, locus) => {
      const y = BAR_TOPS[source] + BAR / 2;
      if (locus === 0) return `M0 ${y}`;
      return source === way.sources[locus - 1] ? '' : `H${before(locus)}V${y}`;
    })
    .join('');
  const targets = Map.groupBy(loci.keys(), (locus) => loci[locus].target);
  targets.delete(null);
  const nameAt = (locus: number): string => placeLocus(loci[locus]);
  // The background has the colours of the graphical genotypes, where red is the donor's. So a target cannot be red.
  const looks = [
    { colour: colours.founder(1), words: 'Unwanted genome' },
    { colour: colours.founder(0), words: 'As the recipient' },
    { colour: colours.neutral, words: 'Lacks the target' },
    { colour: colours.target, words: 'Has the target' },
  ];

  return (
    <svg
      role="img"
      aria-label={`The four haplotypes of chromosome ${name}`}
      viewBox={`0 0 ${WIDTH} ${DIAGRAM_HEIGHT}`}
      width="100%"
      style={{ display: 'block', overflow: 'visible' }}
    >
      {haplotypes.map((haplotype, index) => {
        const doubts = doubt[index >> 1];
        const fade = (locus: number): number => Math.min(4, Math.round(8 * doubts[locus]));
        const lookAt = (locus: number): number => haplotype[locus] + (loci[locus].target === null ? 0 : 2);
        return (
          <g key={index} transform={`translate(0 ${BAR_TOPS[index]})`} shapeRendering="crispEdges">
            <rect y={BAR / 2 - 1} width={x(extent.toCm)} height={2} fill={colours.neutral} />
            {runsOf(spans, (locus) => lookAt(locus) + looks.length * fade(locus)).map(([first, last]) => (
              <rect
                key={first}
                x={x(spans[first].fromCm)}
                width={Math.max(1, x(spans[last].toCm) - x(spans[first].fromCm))}
                height={BAR}
                fill={looks[lookAt(first)].colour}
                opacity={1 - 0.16 * fade(first)}
              >
                <title>
                  {`${looks[lookAt(first)].words} ${first === last ? `at ${nameAt(first)}` : `from ${nameAt(first)} to ${nameAt(last)}`}${fade(first) > 0 ? `; doubt ${formatPercent(doubts[first], 0)}` : ''}`}
                </title>
              </rect>
            ))}
          </g>
        );
      })}
      <g pointerEvents="none">
        {[...targets].map(([target, own], index, all) => {
          const at = (middle(own[0]) + middle(own[own.length - 1])) / 2;
          const room = (index + 1 < all.length ? middle(all[index + 1][1][0]) : WIDTH + 60) - at - 12;
          return (
            <g key={target} fill={colours.target}>
              <path d={`M${at - 4} 5h8l-4 8z`} />
              {room > 6 * String(target).length && (
                <text x={at + 6} y={11} fontSize={10}>
                  {target}
                </text>
              )}
            </g>
          );
        })}
        {way && (
          <g fill="none">
            <path d={`${course}H${x(extent.toCm)}`} stroke={colours.surface} strokeWidth={2.75} opacity={0.7} />
            <path d={`${course}H${x(extent.toCm)}`} stroke={ink} strokeWidth={1.25} />
          </g>
        )}
        {way?.crossovers.map(({ meiosis, beforeLocus }, index) => (
          <circle
            key={index}
            cx={before(beforeLocus)}
            cy={CROSSOVER_Y[meiosis]}
            r={3.5}
            fill={meiosis === 'progeny' ? colours.surface : ink}
            stroke={meiosis === 'progeny' ? ink : colours.surface}
            strokeWidth={1.25}
          />
        ))}
      </g>
    </svg>
  );
}
