import { type ReactNode, useState } from 'react';
import type { Goal, TargetWindow } from '../../../core/goal/goal.ts';
import type { GoalLayout, LayoutChromosome } from '../../../core/statistics/goal-layout.ts';
import { Legend } from '../../components/legend.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useDataColours } from '../../theme/colours.ts';
import { ChromosomeBar, type PickedPlace } from './chromosome-bar.tsx';
import { BAR_HEIGHT, BAR_TOP, ROW_HEIGHT, type Scale } from './scale.ts';
import { ChromosomeRows, NAME_WIDTH } from './chromosome-rows.tsx';
import { shortened, TargetMark } from './target-mark.tsx';
import { listTargets } from '../../../core/formats/assemble/goal.ts';

interface GoalDrawingProps {
  goal: Goal;
  layout: GoalLayout;
  onPick: (place: PickedPlace) => void;
  onEdit: (name: string) => void;
  onWindow: (name: string, window: TargetWindow) => void;
}

export function GoalDrawing({ goal, layout, onPick, onEdit, onWindow }: GoalDrawingProps): ReactNode {
  const colours = useDataColours();
  const [hint, setHint] = useState<string | null>(null);
  const listed = listTargets(goal);
  const placed = layout.targets
    .flatMap(({ place }, index) =>
      place === null ? [] : [{ name: listed[index].name, avoid: listed[index].avoid, place }],
    )
    .sort((a, b) => a.place.startCm + a.place.endCm - b.place.startCm - b.place.endCm);
  const targetsOn = Map.groupBy(placed, ({ place }) => layout.chromosomes[place.chromosome]);

  const marksOn = (chromosome: LayoutChromosome, scale: Scale, width: number): ReactNode => {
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
          ...(layout.chromosomes.some(({ background }) => background)
            ? [
                { colour: colours.window, label: <Term name="window">window (drag its ends)</Term> },
                { colour: colours.founder(0), label: <Term name="background" /> },
              ]
            : []),
          ...(layout.chromosomes.every(({ background }) => background)
            ? []
            : [{ colour: colours.neutral, label: 'does not matter' }]),
        ]}
      />
      <ChromosomeRows
        label="The goal on the chromosomes"
        chromosomes={layout.chromosomes}
        hasTarget={(chromosome) => targetsOn.has(chromosome)}
        rowHeight={ROW_HEIGHT}
        baseline={BAR_TOP + BAR_HEIGHT - 2}
        caption={`Ticks are markers; tall ones ${goal.recipient === null ? 'are genotyped' : 'tell donor from recipient in the latest generation'}.`}
      >
        {(chromosome, scale, width) => (
          <>
            <ChromosomeBar chromosome={chromosome} scale={scale} onPick={onPick} onHint={setHint} />
            {marksOn(chromosome, scale, width)}
          </>
        )}
      </ChromosomeRows>
    </Section>
  );
}
