/** Which of the season's crosses a simulation begins with. */
import { type FieldCross, plantsToSample } from '../../../core/field/field-cross.ts';
import { type Scenario, strategyOf } from '../../../core/simulation/scenario.ts';
import type { SeasonInputs } from '../field/crossing-plan-tasks.ts';

/** Another strategy, or another way of sizing families or fixing lines, chooses its own first crosses. */
export function followsSeason(scenario: Scenario, { settings }: SeasonInputs): boolean {
  const { strategy, adaptiveSizes, doubledHaploids, fixing } = scenario;
  return strategy === strategyOf(settings.method) && !adaptiveSizes && !doubledHaploids && !fixing;
}

/** The recorded crosses that will give plants. */
export function sownIn({
  recorded,
}: SeasonInputs): (Omit<FieldCross, 'pollinations'> & { seeds: number; pollinations?: number })[] {
  return recorded
    .map((cross) => ({ ...cross, seeds: plantsToSample(cross), pollinations: cross.pollinationsWanted }))
    .filter(({ seeds }) => seeds > 0);
}
