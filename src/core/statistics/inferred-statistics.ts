import type { AppliedGoal } from '../objective/apply-goal.ts';
import { elitesOf, hasElites } from '../goal/goal.ts';
import { dragByDescent } from './origin-drag.ts';
import { rppByOrigin } from './origin-rpp.ts';
import { donorsByDescent } from './own-donors.ts';
import { type PlantStatistics, plantStatistics } from './plant-statistics.ts';
import { recipientScores, type RecipientScores } from './recipient-scores.ts';
import { rppOf } from './rpp.ts';
import type { OnProgress } from '../text/progress.ts';

export interface InferredStatistics extends PlantStatistics {
  /** RPP from the calls alone, as Flapjack has it. */
  markerRpp: number | null;
}

/** RPP from inferred origin, or from the calls for a plant whose descent is unknown. */
export function inferredRpp(inference: AppliedGoal, ids: string[], onProgress?: OnProgress): (number | null)[] {
  const { population, goal, founders } = inference;
  const byOrigin = rppByOrigin(inference, elitesOf(goal));
  const rpps = ids.map((id, plant) => {
    if (plant % 16 === 0) onProgress?.(plant / ids.length, 'Following the recipient’s genome');
    return byOrigin(id);
  });
  const unknown = goal.recipient === null || hasElites(goal) ? [] : ids.filter((_, plant) => rpps[plant] === null);
  const byCalls =
    unknown.length === 0 ? [] : plantStatistics(population, { ...goal, targets: [] }, unknown, { founders });
  const rppOfPlant = new Map(byCalls.map(({ id, rpp }) => [id, rpp]));
  return rpps.map((rpp, plant) => rpp ?? rppOfPlant.get(ids[plant]) ?? null);
}

/** The statistics of the calls, with that RPP. Its coverage counts every marker that shows any of a plant's donors. */
export function inferredStatistics(inference: AppliedGoal, ids: string[], gapCapCm?: number): InferredStatistics[] {
  const { population, goal, founders, calls } = inference;
  const { recipient } = goal;
  const rpps = inferredRpp(inference, ids);
  const donorsOf = recipient === null ? () => [] : donorsByDescent(population, recipient, founders);
  const scoresOfDonors = new Map<string, RecipientScores | null>();
  const coverageOf = (id: string): number | null => {
    const [row, donors] = [calls.rowOf.get(id), donorsOf(id)];
    if (recipient === null || row === undefined) return null;
    const key = JSON.stringify(donors);
    if (!scoresOfDonors.has(key)) scoresOfDonors.set(key, recipientScores(population.table, recipient, donors, 'some'));
    const scores = scoresOfDonors.get(key);
    return scores ? rppOf(population, scores, row, gapCapCm).coverage : null;
  };
  return plantStatistics(population, goal, ids, { gapCapCm, founders }).map((plant, index) => ({
    ...plant,
    rpp: rpps[index],
    // Calls that are read against one elite say nothing of the others.
    ...(hasElites(goal)
      ? { markerRpp: null, coverage: null, drag: dragByDescent(inference, plant.id) }
      : { markerRpp: plant.rpp, coverage: coverageOf(plant.id) }),
  }));
}
