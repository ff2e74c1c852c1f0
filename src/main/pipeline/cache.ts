/** Keeps the latest result under each name, for as long as what it was computed from stays the same. */
export class LatestResults {
  readonly #slots = new Map<string, { from: readonly unknown[]; result: unknown }>();

  /** The parts of `from` are compared by identity, so pass earlier results as they are and plain data as JSON. */
  get<Result>(name: string, from: readonly unknown[], compute: () => Result): Result {
    const slot = this.#slots.get(name);
    if (slot?.from.length === from.length && slot.from.every((part, index) => part === from[index])) {
      return slot.result as Result;
    }
    // The old result goes first, or else two inferences would have to fit in memory at once.
    this.#slots.delete(name);
    const result = compute();
    this.#slots.set(name, { from, result });
    return result;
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
