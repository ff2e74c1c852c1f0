import type { CallTable } from '../../core/genome/calls.ts';
import { nameResolver } from '../../core/text/names.ts';
import { gatherPopulation } from '../../core/population/population.ts';
import type { Programme } from '../../core/population/programme.ts';

/** A name that no file can give a chromosome, and that sorts after theirs. */
const NOWHERE = '\uFFFF';

/** All plants after the corrections. A ranking has no use for markers that are not on the map, but an export has. */
export function correctedCalls(programme: Programme): CallTable {
  const { map, batches } = programme;
  const nameOnMap = nameResolver(map.entries.map(({ marker }) => marker));
  const unmapped = [...new Set(batches.flatMap(({ table }) => table.markers))]
    .filter((marker) => nameOnMap(marker) === undefined)
    .map((marker) => ({ marker, chromosome: NOWHERE, positionCm: 0 }));
  return gatherPopulation({ ...programme, map: { ...map, entries: [...map.entries, ...unmapped] } }).table;
}

/** All plants at one marker, which need not be on the map: a gene's marker is looked at before it is tied to it. */
export function callsAtMarker(programme: Programme, marker: string): CallTable {
  const { batches, map } = programme;
  const isCalled = batches.some(({ table }) => nameResolver(table.markers)(marker) !== undefined);
  const entries = [{ marker, chromosome: NOWHERE, positionCm: 0 }];
  return gatherPopulation({ ...programme, batches: isCalled ? batches : [], map: { ...map, entries } }).table;
}
