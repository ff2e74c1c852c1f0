import type { RankOptions } from '../../core/scores/cross.ts';
import type { PlantMark } from '../../shared/schemas/project.ts';

export function livingPlants(ids: string[], marks: Map<string, PlantMark>): string[] {
  return ids.filter((id) => marks.get(id)?.status !== 'dead');
}

/** 1 for a plant that can only be male, −1 for one that can only be female, and otherwise 0. */
export function sexesOf(ids: string[], marks: Map<string, PlantMark>): Int8Array {
  return Int8Array.from(ids, (id) => {
    const status = marks.get(id)?.status;
    return status === 'male-only' ? 1 : status === 'female-only' ? -1 : 0;
  });
}

/** Bars two males and two females, and so also the self of either. Undefined when every pair is allowed. */
export function oppositeSexes(sexes: Int8Array): RankOptions['allowPair'] {
  return sexes.some((sex) => sex !== 0) ? (first, second) => sexes[first] * sexes[second] <= 0 : undefined;
}
