import Box from '@mui/material/Box';
import { type ReactNode, useState } from 'react';
import type { Goal, TargetWindow } from '../../../core/goal/goal.ts';
import type { GoalLayout, LayoutChromosome } from '../../../core/statistics/goal-layout.ts';
import { Legend } from '../../components/legend.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useWidth } from '../../components/use-width.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { ChromosomeBar, type PickedPlace } from './chromosome-bar.tsx';
import { BAR_HEIGHT, BAR_TOP, ROW_HEIGHT, scaleFor } from './scale.ts';
import { shortened, TargetMark } from './target-mark.tsx';
import { listTargets } from '../../../core/formats/assemble/goal.ts';

interface GoalDrawingProps {
  goal: Goal;
  layout: GoalLayout;
  onPick: (place: PickedPlace) => void;
  onEdit: (name: string) => void;
  onWindow: (name: string, window: TargetWindow) => void;
}

const NAME_WIDTH = 52;
const AXIS_HEIGHT = 16;
/** A map of scaffolds can have thousands of "chromosomes". Past this many, only those with a target are drawn. */
const MOST_CHROMOSOMES = 60;

export function GoalDrawing({ goal, layout, onPick, onEdit, onWindow }: GoalDrawingProps): ReactNode {
  const colours = useDataColours();
  const [ref, width] = useWidth();
  const [hint, setHint] = useState<string | null>(null);
  const listed = listTargets(goal);
  const placed = layout.targets
    .flatMap(({ place }, index) =>
      place === null ? [] : [{ name: listed[index].name, avoid: listed[index].avoid, place }],
    )
    .sort((a, b) => a.place.startCm + a.place.endCm - b.place.startCm - b.place.endCm);
  const targetsOn = Map.groupBy(placed, ({ place }) => layout.chromosomes[place.chromosome]);
  const drawn = layout.chromosomes.filter((chromosome, index) => index < MOST_CHROMOSOMES || targetsOn.has(chromosome));
  const scale = scaleFor(drawn, NAME_WIDTH + 12, width - 14);
  const height = AXIS_HEIGHT + drawn.length * ROW_HEIGHT;

  const marksOn = (chromosome: LayoutChromosome): ReactNode => {
    const targets = targetsOn.get(chromosome) ?? [];
    const middles = targets.map(({ place }) => scale.xOf((place.startCm + place.endCm) / 2));
    return targets.map(({ name, avoid, place }, index) => {
      const toRight = (middles.at(index + 1) ?? width) - middles[index];
      const toLeft = index === 0 ? middles[0] - NAME_WIDTH : 0;
      const flips = toLeft > toRight && shortened(name, toRight - 14) !== name;
      return (
        <TargetMark
          key={name}
          {...{ place, chromosome, scale }}
          name={avoid ? `not ${name}` : name}
          label={flips ? { room: toLeft, side: 'left' } : { room: toRight, side: 'right' }}
          onEdit={() => onEdit(name)}
          onWindow={chromosome.background && !avoid ? (window) => onWindow(name, window) : null}
          onHint={setHint}
        />
      );
    });
  };

  return (
    <Section title="On the chromosomes" lead={hint ?? 'Click a marker or drag along an interval to add a target.'}>
      <Legend
        items={[
          { colour: colours.target, label: <Term name="target" /> },
          { colour: colours.window, label: <Term name="window">window (drag its ends)</Term> },
          { colour: colours.founder(0), label: <Term name="background" /> },
          { colour: colours.neutral, label: 'does not matter' },
        ]}
      />
      <Box
        ref={ref}
        sx={{ flex: 1, minHeight: 0, overflow: 'hidden auto', userSelect: 'none', touchAction: 'pan-y' }}
        tabIndex={0}
        role="group"
        aria-label="The goal on the chromosomes"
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
              <g key={chromosome.name} transform={`translate(0 ${AXIS_HEIGHT + row * ROW_HEIGHT})`}>
                <text x={NAME_WIDTH} y={BAR_TOP + BAR_HEIGHT - 2} textAnchor="end" fontSize={12}>
                  <title>{chromosome.name}</title>
                  {shortened(chromosome.name, NAME_WIDTH)}
                </text>
                <ChromosomeBar chromosome={chromosome} scale={scale} onPick={onPick} onHint={setHint} />
                {marksOn(chromosome)}
              </g>
            ))}
          </svg>
        )}
      </Box>
      <Box sx={{ typography: 'caption', color: 'text.secondary' }}>
        Ticks are markers; tall ones{' '}
        {goal.recipient === null ? 'are genotyped' : 'tell donor from recipient in the latest generation'}.
        {drawn.length < layout.chromosomes.length &&
          ` Not drawn: ${countOf(layout.chromosomes.length - drawn.length, 'more chromosome')} without a target.`}
      </Box>
    </Section>
  );
}
