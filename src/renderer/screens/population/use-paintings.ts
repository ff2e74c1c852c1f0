import { useEffect, useSyncExternalStore } from 'react';
import type { Colouring, Genome, PaintedPlant } from '../../../shared/api/population.ts';
import { call } from '../../api/client.ts';

export interface Paintings {
  plants: ReadonlyMap<string, PaintedPlant>;
  error: unknown;
}

/** A screenful. */
const PLANTS_PER_CALL = 24;
/** About 50 MB. */
const MOST_CELLS = 5e6;

/** Fetches one small batch at a time, always of what is wanted now, so that fast scrolling builds up no queue. */
class PaintingStore {
  #paintings: Paintings = { plants: new Map(), error: null };
  #wanted: string[] = [];
  #busy = false;
  #onChange: (() => void) | null = null;
  readonly #colouring: Colouring;
  readonly key: string;

  constructor(key: string, colouring: Colouring) {
    this.key = key;
    this.#colouring = colouring;
  }

  readonly current = (): Paintings => this.#paintings;

  readonly subscribe = (onChange: () => void): (() => void) => {
    this.#onChange = onChange;
    return () => (this.#onChange = null);
  };

  want(ids: string[]): void {
    this.#wanted = ids;
    if (!this.#busy) void this.#fetchWanted();
  }

  async #fetchWanted(): Promise<void> {
    this.#busy = true;
    try {
      for (let missing = this.#missing(); missing.length > 0; missing = this.#missing()) {
        this.#keep(await call('population.paint', { plants: missing, colouring: this.#colouring }));
      }
    } catch (error) {
      this.#paintings = { ...this.#paintings, error };
      this.#onChange?.();
    } finally {
      this.#busy = false;
    }
  }

  #missing(): string[] {
    return this.#wanted.filter((id) => !this.#paintings.plants.has(id)).slice(0, PLANTS_PER_CALL);
  }

  #keep(arrived: PaintedPlant[]): void {
    const plants = new Map(this.#paintings.plants);
    for (const plant of arrived) plants.set(plant.id, plant);
    for (const id of plants.keys()) {
      if (plants.size * arrived[0].codes.length <= MOST_CELLS) break;
      if (!this.#wanted.includes(id)) plants.delete(id);
    }
    this.#paintings = { plants, error: null };
    this.#onChange?.();
  }
}

/** Outlasts the page, so that it opens again with its rows drawn. */
let latest: PaintingStore | undefined;

function storeOf(key: string, colouring: Colouring): PaintingStore {
  return latest?.key === key + colouring ? latest : (latest = new PaintingStore(key + colouring, colouring));
}

/** The graphical genotypes of the wanted plants, most urgent first, as they arrive. */
export function usePaintings({ key }: Genome, colouring: Colouring, wanted: string[]): Paintings {
  const store = storeOf(key, colouring);
  useEffect(() => {
    store.want(wanted);
    return (): void => store.want([]);
  }, [store, wanted]);
  return useSyncExternalStore(store.subscribe, store.current);
}
