/** Cuts one recipient's programme out of shared plates, so that every later step sees a project of its own. */
import { type Call, type CallTable, MISSING_CODE } from '../genome/calls.ts';
import { reachableFrom } from '../pedigree/ancestry.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import type { Batch, Programme } from '../population/programme.ts';
import { type Membership, plantsOfRecipient } from './membership.ts';

/** Without the markers that were run only on other plants, and without the alleles that only those have. */
function tableOf(table: CallTable, rows: number[]): CallTable {
  const width = table.markers.length;
  const isCalledIn = (among: Iterable<number>, marker: number): boolean => {
    for (const row of among) if (table.codes[row * width + marker] !== MISSING_CODE) return true;
    return false;
  };
  const columns = [...table.markers.keys()].filter(
    (marker) => isCalledIn(rows, marker) || !isCalledIn(table.samples.keys(), marker),
  );
  const codes = new (table.codes instanceof Uint8Array ? Uint8Array : Uint16Array)(rows.length * columns.length);
  const callsOfMarker = columns.map((marker, column) => {
    const calls: Call[] = [];
    const renumbered = [MISSING_CODE];
    rows.forEach((row, at) => {
      const code = table.codes[row * width + marker];
      codes[at * columns.length + column] = renumbered[code] ??= calls.push(table.callsOfMarker[marker][code - 1]);
    });
    return calls;
  });
  const [samples, markers] = [rows.map((row) => table.samples[row]), columns.map((marker) => table.markers[marker])];
  return { ...table, samples, markers, callsOfMarker, codes };
}

function batchOf(batch: Batch, keeps: (id: string) => boolean): Batch {
  const rows = batch.table.samples.flatMap((id, row) => (keeps(id) ? row : []));
  const plates = batch.plates
    ?.map(({ samples, markers }) => ({ samples: samples.filter(keeps), markers }))
    .filter(({ samples }) => samples.length > 0);
  return { ...batch, table: tableOf(batch.table, rows), ...(plates && { plates }) };
}

/** Whether an earlier batch has the plant at all of these markers. */
function repeats(earlier: Batch[], markers: string[]): (id: string) => boolean {
  const covering = earlier.filter(({ table }) => new Set(table.markers).isSupersetOf(new Set(markers)));
  const known = new Set(covering.flatMap(({ table }) => table.samples));
  return (id) => known.has(id);
}

export function programmeOfRecipient(whole: Programme, membership: Membership, recipient: string): Programme {
  const own = new Set(plantsOfRecipient(membership, recipient));
  const lineage = reachableFrom(own, (id) => (membership.shared.has(id) ? [] : parentsOf(membership.entries.get(id))));
  const kept = new Set([recipient, ...membership.shared, ...lineage]);

  const batches: Batch[] = [];
  const seen = new Set<string>();
  for (const batch of whole.batches) {
    const ids = batch.table.samples.filter((id) => kept.has(id));
    const isBred = (id: string): boolean => lineage.has(id) && membership.placements.has(id);
    const hasBegun = [...seen].some(isBred);
    const isGeneration = ids.some((id) => !seen.has(id) && (isBred(id) || !hasBegun));
    // Founders that are run as controls beside other recipients' plants make no generation of this one.
    const isRepeat = repeats(batches, batch.table.markers);
    if (isGeneration || (batch.retest && ids.length > 0)) batches.push(batchOf(batch, (id) => kept.has(id)));
    else if (!ids.every(isRepeat))
      batches.push({ ...batchOf(batch, (id) => kept.has(id) && !isRepeat(id)), retest: true });
    for (const id of ids) seen.add(id);
  }
  return {
    ...whole,
    batches: [...seen].some((id) => own.has(id)) ? batches : withFoundersTogether(batches, seen),
    pedigree: whole.pedigree.filter(({ id }) => kept.has(id)),
    corrections: whole.corrections.filter((each) => each.kind !== 'set-parents' || kept.has(each.entry.id)),
  };
}

/** A recipient that joins late is genotyped apart from the donors, and yet its first cross is to them. */
function withFoundersTogether(batches: Batch[], founders: Set<string>): Batch[] {
  const last = batches.findLast(({ retest }) => !retest);
  if (last === undefined || last.table.samples.length === founders.size) return batches;
  const { table } = last;
  const samples = [...new Set([...table.samples, ...founders])];
  const codes = new (table.codes instanceof Uint8Array ? Uint8Array : Uint16Array)(
    samples.length * table.markers.length,
  );
  codes.set(table.codes);
  const together = { ...last, table: { ...table, samples, codes }, plates: last.plates ?? [table] };
  return batches.map((batch) => (batch === last ? together : batch));
}
