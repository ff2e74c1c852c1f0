import type { Decision } from './notes.ts';

/** One thing that speaks for a reading, or with a negative weight against it. */
export interface Evidence<Value extends string> {
  value: Value;
  weight: number;
  reason: string;
}

/** A heading outweighs the look of names by too little to be sure, and what the cells prove outweighs both. */
export const WEIGHTS = { hint: 1, look: 2.5, heading: 3, format: 6, cells: 9, known: 14, proof: 25 } as const;

/** Readings that are nearer than this are both put to the user. */
export const CLOSE = 2;

/** The reading with the most evidence, and the next best as its rival. Of equals, the first that was named wins. */
export function weigh<Value extends string>(
  all: (Evidence<Value> | false | undefined)[],
  values: readonly Value[] = [],
): Decision<Value> {
  const evidence = all.filter((each) => typeof each === 'object');
  const [best, next] = [...new Set([...evidence.map(({ value }) => value), ...values])]
    .map((value) => {
      const own = evidence.filter((each) => each.value === value).sort((a, b) => b.weight - a.weight);
      return { value, total: own.reduce((sum, { weight }) => sum + weight, 0), strongest: own.at(0) };
    })
    .sort((a, b) => b.total - a.total);
  const doubtful = next !== undefined && best.total - next.total < CLOSE;
  const against = doubtful && (next.strongest?.weight ?? 0) >= WEIGHTS.hint ? next.strongest?.reason : undefined;
  const but = !against ? '' : ` But ${against[0].toLowerCase()}${against.slice(1)}`;
  // However odd the result, it is no reason to try a reading that more than a heading speaks against.
  const rival = next !== undefined && best.total - next.total < WEIGHTS.heading + CLOSE ? next.value : undefined;
  return { value: best.value, reason: `${best.strongest?.reason ?? ''}${but}`, doubtful, rival };
}

export function share<Each>(all: readonly Each[], fits: (each: Each) => boolean): number {
  return all.filter(fits).length / Math.max(1, all.length);
}
