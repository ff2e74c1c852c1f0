import type { Target } from '../goal/goal.ts';
import { chromosomeKey, extentOf } from '../genome/map.ts';
import { nameResolver } from '../text/names.ts';
import type { Population } from '../population/population.ts';
import { NO_SCORE, recipientCopies, type RecipientScores } from './recipient-scores.ts';

export interface TargetSpan {
  /** An index into the population's chromosomes. */
  chromosome: number;
  startCm: number;
  endCm: number;
  /** The column of the target's own marker, or −1. */
  marker: number;
}

/** The donor genome on one side of a target. The crossover lies between the two distances. */
export interface Drag {
  /** To the last marker before one that matches the recipient. */
  dragCm: number;
  /** To the marker that matches the recipient, or else to the end of the chromosome. */
  atMostCm: number;
  /** Whether any marker on this side matches the recipient. */
  ended: boolean;
}

export interface LinkageDrag {
  /** Null where the calls cannot be read against a recipient. */
  left: Drag | null;
  right: Drag | null;
}

/** Null for a target that is not on the map. */
export function spanOf({ chromosomes, table }: Population, target: Target): TargetSpan | null {
  if (target.kind === 'interval') {
    const chromosome = chromosomes.findIndex(({ name }) => chromosomeKey(name) === chromosomeKey(target.chromosome));
    return chromosome < 0 ? null : { chromosome, startCm: target.startCm, endCm: target.endCm, marker: -1 };
  }
  const name = nameResolver(chromosomes.flatMap(({ entries }) => entries.map(({ marker }) => marker)))(target.marker);
  for (const [chromosome, { entries }] of chromosomes.entries()) {
    const entry = entries.find(({ marker }) => marker === name);
    if (entry === undefined) continue;
    const { marker, positionCm } = entry;
    return { chromosome, startCm: positionCm, endCm: positionCm, marker: table.markers.indexOf(marker) };
  }
  return null;
}

/** Markers within a target, or at its very position, lie on neither side. `isSettled` speaks where there is no call. */
export function linkageDragOf(
  { table, markers, chromosomes }: Population,
  scores: RecipientScores,
  row: number,
  span: TargetSpan,
  isSettled: (marker: number) => boolean,
): LinkageDrag {
  const chromosome = chromosomes[span.chromosome];
  const { firstMarker, endMarker } = chromosome;
  const walk = (step: 1 | -1, edgeCm: number, chromosomeEndCm: number): Drag => {
    let dragCm: number | null = null;
    const from = step === 1 ? firstMarker : endMarker - 1;
    for (let marker = from; marker >= firstMarker && marker < endMarker; marker += step) {
      const distanceCm = step * (markers[marker].positionCm - edgeCm);
      if (distanceCm <= 0) continue;
      const copies = recipientCopies(scores, table, row, marker);
      if (copies === 2 || (copies === NO_SCORE && isSettled(marker)))
        return { dragCm: dragCm ?? 0, atMostCm: distanceCm, ended: true };
      if (copies !== NO_SCORE) dragCm = distanceCm;
    }
    return { dragCm: dragCm ?? 0, atMostCm: Math.max(0, step * (chromosomeEndCm - edgeCm)), ended: false };
  };
  return { left: walk(-1, span.startCm, extentOf(chromosome).startCm), right: walk(1, span.endCm, chromosome.endCm) };
}
