/** A correction was a judgement of certain calls, and lapses when those are gone or have changed. */
import { callAt } from '../genome/calls.ts';
import { nameResolver } from '../text/names.ts';
import { withExchanges } from './exchanges.ts';
import type { Batch, Correction } from './programme.ts';

/** A mended marker changes a call of every plant, and two mended plants change two of every marker. Neither counts. */
const MOST_SHARE_CHANGED = 0.1;

/** All that was reported of a plant at a marker, as text. Undefined if it was not tested there. */
function callReader(batches: Batch[]): (plant: string, marker: string) => string | undefined {
  const tables = batches.map(({ table }) => ({
    table,
    rowOf: new Map(table.samples.map((id, row) => [id, row])),
    columnOf: new Map(table.markers.map((marker, column) => [marker.toLowerCase(), column])),
  }));
  return (plant, marker) => {
    const calls = tables.flatMap(({ table, rowOf, columnOf }) => {
      const [row, column] = [rowOf.get(plant), columnOf.get(marker.toLowerCase())];
      if (row === undefined || column === undefined) return [];
      const call = callAt(table, row, column);
      return call === null ? '' : [call.first, call.second].sort().join('/');
    });
    return calls.length === 0 ? undefined : [...new Set(calls)].sort().join(' ').trim();
  };
}

export interface ChangedCalls {
  /** These two are false for a name that had no calls before. */
  ofPlant: (plant: string) => boolean;
  ofMarker: (marker: string) => boolean;
  at: (plant: string, marker: string) => boolean;
}

function changedCalls(before: Batch[], after: Batch[]): ChangedCalls {
  const [was, is] = [before, after].map(callReader);
  /** The share that differs among the cells that are still there; NaN if none is. */
  const shareChanged = (cells: [plant: string, marker: string][]): number => {
    const left = cells.filter((cell) => is(...cell) !== undefined);
    return left.filter((cell) => is(...cell) !== was(...cell)).length / left.length;
  };
  const haveLapsed = (shares: number[]): boolean =>
    shares.length > 0 && (shares.every(Number.isNaN) || shares.some((share) => share > MOST_SHARE_CHANGED));
  const tested = before.map(({ table }) => ({ ...table, spellingOf: nameResolver(table.markers) }));
  return {
    ofPlant: (plant) =>
      haveLapsed(
        tested
          .filter(({ samples }) => samples.includes(plant))
          .map(({ markers }) => shareChanged(markers.map((marker) => [plant, marker]))),
      ),
    ofMarker: (marker) =>
      haveLapsed(
        tested
          .filter(({ spellingOf }) => spellingOf(marker) !== undefined)
          .map(({ samples }) => shareChanged(samples.map((plant) => [plant, marker]))),
      ),
    at: (plant, marker) => was(plant, marker) !== is(plant, marker),
  };
}

/** Batches as they were imported, and the corrections that lie over them. */
export interface Corrected {
  batches: Batch[];
  corrections: Correction[];
}

/** For each correction of `after`, whether the step from `before` has taken its ground away; and what that step changed. */
export function lapsedCorrections(before: Corrected, after: Corrected): { lapsed: boolean[]; changed: ChangedCalls } {
  const standing = new Set(before.corrections.map((each) => JSON.stringify(each)));
  const isOld = (correction: Correction): boolean => standing.has(JSON.stringify(correction));
  const named = (batches: Batch[], name: string): Batch[] => batches.filter((batch) => batch.name === name);
  const batchChanges = new Map(
    before.batches.map(({ name }) => [name, changedCalls(named(before.batches, name), named(after.batches, name))]),
  );
  const isStaleExchange = (each: Correction): boolean =>
    each.kind === 'exchange' && isOld(each) && each.plants.some((id) => batchChanges.get(each.batch)?.ofPlant(id));
  const changed = changedCalls(
    withExchanges(before.batches, before.corrections),
    withExchanges(
      after.batches,
      after.corrections.filter((each) => !isStaleExchange(each)),
    ),
  );
  const hasLapsed = (correction: Correction): boolean => {
    switch (correction.kind) {
      case 'exchange':
        return isStaleExchange(correction);
      case 'flip-marker':
        return batchChanges.get(correction.batch)?.ofMarker(correction.marker) ?? false;
      case 'exclude-marker':
        return changed.ofMarker(correction.marker);
      case 'exclude-call':
        return changed.at(correction.plant, correction.marker);
      case 'exclude-plant':
        return changed.ofPlant(correction.plant);
      case 'set-parents':
        return changed.ofPlant(correction.entry.id);
    }
  };
  return { lapsed: after.corrections.map((each) => isOld(each) && hasLapsed(each)), changed };
}
