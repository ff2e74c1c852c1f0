import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { countOf } from '../../../core/text/numbers.ts';
import { useWidth } from '../../components/use-width.ts';
import { useDataColours } from '../../theme/colours.ts';
import { type Scale, scaleFor } from './scale.ts';
import { shortened } from './target-mark.tsx';

export const NAME_WIDTH = 52;
const AXIS_HEIGHT = 16;
/** A map of scaffolds can have thousands of "chromosomes". Past this many, only those with a target are drawn. */
const MOST_CHROMOSOMES = 60;

interface ChromosomeRowsProps<Chromosome> {
  label: string;
  chromosomes: Chromosome[];
  hasTarget: (chromosome: Chromosome) => boolean;
  rowHeight: number;
  /** Of a chromosome's name, from the top of its row. */
  baseline: number;
  caption: ReactNode;
  children: (chromosome: Chromosome, scale: Scale, width: number) => ReactNode;
}

/** The chromosomes one under another, along one axis in cM. */
export function ChromosomeRows<Chromosome extends { name: string; startCm: number; endCm: number }>(
  props: ChromosomeRowsProps<Chromosome>,
): ReactNode {
  const { label, chromosomes, hasTarget, rowHeight, baseline, caption, children } = props;
  const colours = useDataColours();
  const [ref, width] = useWidth();
  const drawn = chromosomes.filter((chromosome, at) => at < MOST_CHROMOSOMES || hasTarget(chromosome));
  const scale = scaleFor(drawn, NAME_WIDTH + 12, width - 14);
  const height = AXIS_HEIGHT + drawn.length * rowHeight;
  return (
    <>
      <Box
        ref={ref}
        sx={{ flex: 1, minHeight: 0, overflow: 'hidden auto', userSelect: 'none', touchAction: 'pan-y' }}
        tabIndex={0}
        role="group"
        aria-label={label}
      >
        {width > 0 && (
          <svg width={width} height={height} fontSize={11} fill={colours.axisText} display="block">
            <text x={NAME_WIDTH - 4} y={11} textAnchor="end">
              cM
            </text>
            {scale.ticksCm.map((tickCm) => (
              <g key={tickCm} transform={`translate(${Math.floor(scale.xOf(tickCm)) + 0.5})`}>
                <text y={11} textAnchor="middle">
                  {tickCm}
                </text>
                <line y1={AXIS_HEIGHT} y2={height} stroke={colours.gridLine} />
              </g>
            ))}
            {drawn.map((chromosome, row) => (
              <g key={chromosome.name} transform={`translate(0 ${AXIS_HEIGHT + row * rowHeight})`}>
                <text x={NAME_WIDTH} y={baseline} textAnchor="end" fontSize={12}>
                  <title>{chromosome.name}</title>
                  {shortened(chromosome.name, NAME_WIDTH)}
                </text>
                {children(chromosome, scale, width)}
              </g>
            ))}
          </svg>
        )}
      </Box>
      <Box sx={{ typography: 'caption', color: 'text.secondary' }}>
        {caption}
        {drawn.length < chromosomes.length &&
          ` Not drawn: ${countOf(chromosomes.length - drawn.length, 'more chromosome')} without a target.`}
      </Box>
    </>
  );
}
