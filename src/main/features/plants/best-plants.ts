import { describeLacks } from '../../../core/objective/lacks.ts';
import { LIKELY } from '../../../core/objective/standing.ts';
import { bestFirst, type PlantStanding, plantStandings, stopAmong } from '../../../core/statistics/plant-standing.ts';
import type { BestPlants } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { valuesOf } from '../../pipeline/traits.ts';

/** The plants that can be crossed, by how near they are to the goal. */
export function bestPlantsOf(analysis: Analysis): BestPlants {
  const candidates = analysis.candidates();
  const inference = analysis.inference();
  const { recipient, targets } = analysis.goal;
  const standings = bestFirst(plantStandings(inference, candidates, analysis.onProgress));
  // A donor has its targets fixed, and is still further from the goal than anything bred from it.
  const isStart = ({ id, finished }: PlantStanding): number => +(finished <= LIKELY && inference.founders.includes(id));
  const values = valuesOf(analysis, analysis.crossableIds());
  const plants = standings
    .sort((a, b) => isStart(a) - isStart(b))
    .map(({ id, rpp, finished, copies, lacks }) => ({
      id,
      recipient,
      rpp,
      finished,
      targets: Object.fromEntries(targets.map(({ name }, at) => [name, copies[at][1] + 2 * copies[at][2]])),
      lacks: describeLacks(lacks),
      ...(values.has(id) && { value: values.get(id) }),
    }));
  return { plants, stop: stopAmong(inference, standings), assumptions: inference.assumptions };
}
