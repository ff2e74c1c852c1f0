import { type Call, callAt } from '../../genome/calls.ts';
import type { Programme } from '../../population/programme.ts';
import { nameResolver } from '../../text/names.ts';
import type { Material } from '../material.ts';

export type Renames = [string, string][];

/** Each import's own calls of a marker, corrected as far as the user has. */
export interface ImportedCalls {
  /** Oldest import first. */
  at: (marker: number) => { row: number; batch: number; call: Call }[];
  /** The marker's name in an import, which may differ in case from the map's. */
  nameIn: (batch: number, marker: number) => string;
}

export function renameIn(renames: Renames, allele: string): string {
  return renames.find(([old]) => old === allele)?.[1] ?? allele;
}

/** For each batch, the table's columns of its markers, with −1 for a marker that is unmapped or excluded. */
function columnsOfBatches(programme: Programme, markers: string[]): Int32Array[] {
  const nameOnMap = nameResolver(programme.map.entries.map((entry) => entry.marker));
  const columnOf = new Map(markers.map((name, column) => [name, column]));
  return programme.batches.map(({ table }) =>
    Int32Array.from(table.markers, (name) => columnOf.get(nameOnMap(name) ?? name) ?? -1),
  );
}

export function importedCallsOf({ calls, rowOf }: Material, programme: Programme): ImportedCalls {
  const { batches, corrections } = programme;
  const indexOfColumn = columnsOfBatches(programme, calls.table.markers).map(
    (columns) => new Map([...columns].map((column, index) => [column, index])),
  );
  const rows = batches.map(({ table }) => table.samples.map((id) => rowOf.get(id)));
  const earlierFlips = Map.groupBy(
    corrections.filter((each) => each.kind === 'flip-marker'),
    (flip) => flip.marker,
  );
  const nameIn: ImportedCalls['nameIn'] = (batch, marker) =>
    batches[batch].table.markers[indexOfColumn[batch].get(marker) ?? -1];
  const at: ImportedCalls['at'] = (marker) => {
    const found: ReturnType<ImportedCalls['at']> = [];
    batches.forEach(({ name, table }, batch) => {
      const index = indexOfColumn[batch].get(marker);
      if (index === undefined) return;
      const flips = earlierFlips.get(table.markers[index])?.filter((flip) => flip.batch === name) ?? [];
      const corrected = (allele: string): string => flips.reduce((now, flip) => renameIn(flip.renames, now), allele);
      const distinct = table.callsOfMarker[index].map((call) => ({
        ...call,
        first: corrected(call.first),
        second: call.second === null ? null : corrected(call.second),
      }));
      rows[batch].forEach((row, sample) => {
        const call = distinct[table.codes[sample * table.markers.length + index] - 1];
        if (row !== undefined && call !== undefined && callAt(calls.table, row, marker) !== null)
          found.push({ row, batch, call });
      });
    });
    return found;
  };
  return { at, nameIn };
}
