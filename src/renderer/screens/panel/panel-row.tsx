import type { ReactNode } from 'react';
import type { PanelChoices } from '../../../core/advice/panel/panel.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { useDataColours } from '../../theme/colours.ts';
import type { Scale } from '../goal/scale.ts';
import { shortened } from '../goal/target-mark.tsx';

interface PanelRowProps extends Pick<PanelView, 'markers' | 'candidates' | 'gaps' | 'targets'> {
  chromosome: PanelView['chromosomes'][number];
  scale: Scale;
  width: number;
  choices: PanelChoices;
  /** How many pairs of founders the panel serves. */
  pairs: number;
}

export const ROW_HEIGHT = 36;
const BOTTOM = ROW_HEIGHT - 5;
const LABEL_WIDTH = 120;
const BAR_HEIGHT = 12;
const TOP = BOTTOM - BAR_HEIGHT;

/** One chromosome, with its gaps, its windows and its markers. */
export function PanelRow({
  chromosome,
  scale,
  width,
  choices,
  pairs,
  markers,
  candidates,
  gaps,
  targets,
}: PanelRowProps): ReactNode {
  const colours = useDataColours();
  const xOf = (positionCm: number): number =>
    scale.xOf(Math.min(chromosome.endCm, Math.max(chromosome.startCm, positionCm)));
  const band = (fromCm: number, toCm: number, height: number): Record<'x' | 'y' | 'width' | 'height', number> => ({
    x: xOf(fromCm),
    y: BOTTOM - height,
    width: Math.max(2, xOf(toCm) - xOf(fromCm)),
    height,
  });
  const ticks = new Set(candidates.map(({ positionCm }) => Math.floor(xOf(positionCm))));
  const barred = new Set(choices.barred);
  const labels = targets.map(({ name, startCm, endCm, avoided }) => ({ name, avoided, x: xOf((startCm + endCm) / 2) }));
  labels.sort((a, b) => a.x - b.x);
  return (
    <>
      <rect {...band(chromosome.startCm, chromosome.endCm, ROW_HEIGHT - 10)} fill="transparent" />
      <rect {...band(chromosome.startCm, chromosome.endCm, BAR_HEIGHT)} rx={2} fill={colours.neutral} />
      {targets.map(({ name, startCm, endCm, leftCm, rightCm }) => (
        <rect key={name} {...band(startCm - leftCm, endCm + rightCm, BAR_HEIGHT)} fill={colours.window} />
      ))}
      {gaps.map((gap, at) => (
        <rect
          key={at}
          data-gap
          {...band(gap.startCm, gap.endCm, gap.pairs.length === pairs ? BAR_HEIGHT : BAR_HEIGHT / 2)}
          fill={colours.heterozygous}
        />
      ))}
      {targets.map(
        ({ name, startCm, endCm, avoided }) =>
          avoided && <rect key={name} {...band(startCm, endCm, BAR_HEIGHT)} fill={colours.undesirable} />,
      )}
      <path d={[...ticks].map((x) => `M${x + 0.5} ${BOTTOM}v3`).join('')} stroke={colours.axisText} opacity={0.6} />
      {markers.map(({ marker, positionCm, role, informative, pinned }) => {
        const height = role !== 'background' || !informative.includes(false) ? BAR_HEIGHT + 3 : BAR_HEIGHT - 4;
        const fill = role === 'background' ? colours.series(0).colour : colours.target;
        return (
          <g key={marker} data-marker={marker} fill={fill}>
            <rect x={xOf(positionCm) - 1.5} y={BOTTOM - height} width={3} height={height} />
            {pinned && <circle cx={xOf(positionCm)} cy={TOP - 4} r={4} />}
          </g>
        );
      })}
      {candidates
        .filter(({ marker }) => barred.has(marker))
        .map(({ marker, positionCm }) => (
          <path
            key={marker}
            d={`M${xOf(positionCm) - 3} ${TOP + 3}l6 6m0 -6l-6 6`}
            stroke={colours.undesirable}
            strokeWidth={1.5}
          />
        ))}
      {labels.map(({ name, avoided, x }, at) => {
        const toRight = Math.min(LABEL_WIDTH, (labels.at(at + 1)?.x ?? width) - x - 10);
        const toLeft = Math.min(LABEL_WIDTH, x - (at === 0 ? 0 : labels[at - 1].x + LABEL_WIDTH));
        const text = avoided ? `not ${name}` : name;
        const flips = toLeft > toRight && shortened(text, toRight) !== text;
        return (
          <text
            key={name}
            x={flips ? x - 6 : x + 6}
            y={TOP - 5}
            textAnchor={flips ? 'end' : 'start'}
            fill={avoided ? colours.undesirable : colours.target}
            fontWeight={600}
          >
            {shortened(text, flips ? toLeft : toRight)}
          </text>
        );
      })}
    </>
  );
}
