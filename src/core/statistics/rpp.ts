import { extentOf } from '../genome/map.ts';
import type { Population } from '../population/population.ts';
import { NO_SCORE, recipientCopies, type RecipientScores } from './recipient-scores.ts';

export const DEFAULT_GAP_CAP_CM = 10;

export interface Rpp {
  /** From 0 to 1; null for a plant with no call at a usable marker. */
  rpp: number | null;
  /** The share of the map that the RPP speaks for; null for a map of no length. */
  coverage: number | null;
}

/**
 * Recurrent parent percentage: the mean score of a plant's called, usable markers. Each gap between two of them is
 * capped and split between the two, and a capped chromosome end goes to the end marker.
 */
export function rppOf(
  { table, markers, chromosomes }: Population,
  scores: RecipientScores,
  row: number,
  gapCapCm: number = DEFAULT_GAP_CAP_CM,
): Rpp {
  let [mapCm, coveredCm, weightedCopies, scored, plainCopies] = [0, 0, 0, 0, 0];
  for (const chromosome of chromosomes) {
    let previousCm = extentOf(chromosome).startCm;
    let previous = NO_SCORE;
    mapCm += chromosome.endCm - previousCm;
    for (let marker = chromosome.firstMarker; marker < chromosome.endMarker; marker++) {
      const copies = recipientCopies(scores, table, row, marker);
      if (copies === NO_SCORE) continue;
      const gapCm = Math.min(gapCapCm, markers[marker].positionCm - previousCm);
      coveredCm += gapCm;
      weightedCopies += gapCm * (previous === NO_SCORE ? copies : (previous + copies) / 2);
      previousCm = markers[marker].positionCm;
      previous = copies;
      scored++;
      plainCopies += copies;
    }
    if (previous === NO_SCORE) continue;
    const endCm = Math.min(gapCapCm, chromosome.endCm - previousCm);
    coveredCm += endCm;
    weightedCopies += endCm * previous;
  }
  // Markers that span no distance have no weights, and count alike.
  const meanCopies = coveredCm > 0 ? weightedCopies / coveredCm : plainCopies / scored;
  return { rpp: scored === 0 ? null : meanCopies / 2, coverage: mapCm > 0 ? Math.min(1, coveredCm / mapCm) : null };
}
