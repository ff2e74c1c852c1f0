import { isDeepStrictEqual } from 'node:util';

const results = new WeakSet<object>();

/** An earlier result is too large to compare, and is the same only as itself. */
function isSame(then: unknown, now: unknown): boolean {
  return then === now || (!results.has(then as object) && isDeepStrictEqual(then, now));
}

/** Keeps the latest result under each name, for as long as what it was computed from stays the same. */
export class LatestResults {
  readonly #slots = new Map<string, { from: readonly unknown[]; result: unknown }>();

  get<Result>(name: string, from: readonly unknown[], compute: () => Result): Result {
    if (this.#holds(name, from)) return this.#slots.get(name)?.result as Result;
    // The old result goes first, or else two inferences would have to fit in memory at once.
    this.#drop(name);
    const result = compute();
    if (result instanceof Object) results.add(result);
    // Work that was cancelled must be tried again.
    if (result instanceof Promise) result.catch(() => this.#drop(name));
    this.#slots.set(name, { from, result });
    return result;
  }

  #holds(name: string, from: readonly unknown[]): boolean {
    const then = this.#slots.get(name)?.from;
    return then?.length === from.length && then.every((part, index) => isSame(part, from[index]));
  }

  /** With all that was computed from it. */
  #drop(name: string): void {
    const result = this.#slots.get(name)?.result;
    this.#slots.delete(name);
    if (!(result instanceof Object)) return;
    for (const [other, { from }] of this.#slots) if (from.includes(result)) this.#drop(other);
  }

  keepOnly(wanted: (name: string) => boolean): void {
    for (const name of this.#slots.keys()) if (!wanted(name)) this.#slots.delete(name);
  }
}

/** A set of results for each of the keys that were last asked for. */
export class RecentResults {
  readonly #sets = new Map<string | null, LatestResults>();

  /** Lets go of all but the `most` latest sets. */
  of(key: string | null, most: number): LatestResults {
    const results = this.#sets.get(key) ?? new LatestResults();
    this.#sets.delete(key);
    this.#sets.set(key, results);
    for (const old of [...this.#sets.keys()].slice(0, -most)) this.#sets.delete(old);
    return results;
  }

  clear(): void {
    this.#sets.clear();
  }
}
