import { MISSING_CODE } from '../../genome/calls.ts';
import { nameResolver } from '../../genome/names.ts';
import type { Programme } from '../../genome/programme.ts';
import { excludeMarkers, excludePlants } from './actions.ts';
import { codesOfRow, countCalls, isPair } from './allele-table.ts';
import type { Material } from './material.ts';
import { type Finding, findingOf } from './finding.ts';
import { countOf, percent } from './phrases.ts';
import { alarmThreshold, binomialTail, median } from './significance.ts';

interface Tally {
  called: number;
  /** A plant is not blamed for markers that its import does not list, nor a marker for such plants. */
  assayed: number;
}

export interface CallRates {
  plants: (Tally & { heterozygous: number })[];
  markers: Tally[];
  findings: Finding[];
}

const LOWEST_CALL_RATE = 0.8;

export function rateOf({ called, assayed }: Tally): number {
  return assayed === 0 ? 0 : called / assayed;
}

/** For each batch, the table's columns of its markers, with −1 for a marker that is unmapped or excluded. */
export function columnsOfBatches(programme: Programme, markers: string[]): Int32Array[] {
  const nameOnMap = nameResolver(programme.map.entries.map((entry) => entry.marker));
  const columnOf = new Map(markers.map((name, column) => [name, column]));
  return programme.batches.map(({ table }) =>
    Int32Array.from(table.markers, (name) => columnOf.get(nameOnMap(name) ?? name) ?? -1),
  );
}

/** Those of a batch whose call rate is low, and further below the typical one than chance explains. */
function lowAmong<Each extends Tally>(tallies: Each[], batches: number): { low: Each[]; typical: number } {
  const typical = median(tallies.map(rateOf));
  const [called, assayed] = tallies.reduce(
    ([c, a], each) => (rateOf(each) < LOWEST_CALL_RATE * typical ? [c, a] : [c + each.called, a + each.assayed]),
    [0, 0],
  );
  const missingRate = Math.max(0.02, 1 - called / Math.max(1, assayed));
  const chances = tallies.map((each) =>
    Math.min(1, batches * binomialTail(each.assayed - each.called, each.assayed, missingRate)),
  );
  const threshold = alarmThreshold(chances);
  const isLow = (each: Each, index: number): boolean => rateOf(each) < LOWEST_CALL_RATE && chances[index] <= threshold;
  return { low: tallies.filter(isLow), typical };
}

function plantFinding(id: string, tally: Tally, typical: number): Finding {
  return findingOf('plant-call-rate', [id], {
    title:
      tally.called === 0 ? `${id} has no calls` : `${id} has calls at only ${percent(rateOf(tally))} of its markers`,
    explanation:
      `${tally.called} of ${countOf(tally.assayed, 'marker')} were called, against ${percent(typical)} in a typical ` +
      'plant of its import. Poor DNA also gives more wrong calls. If the plant matters, sample it again.',
    plants: [id],
    actions: [excludePlants([id])],
  });
}

function markerFinding(marker: string, batch: string, tally: Tally, typical: number): Finding {
  return findingOf('marker-call-rate', [marker, batch], {
    title: `${marker} was called in ${tally.called === 0 ? 'none' : `only ${percent(rateOf(tally))}`} of the plants of ${batch}`,
    explanation:
      `${tally.called} of ${countOf(tally.assayed, 'plant')} were called, against ${percent(typical)} at a typical ` +
      'marker. An assay that often fails may fail more for one genotype. Excluding it takes it out of every import.',
    markers: [marker],
    actions: [excludeMarkers([marker])],
  });
}

export function callRatesOf({ calls, population, ancestry }: Material, programme: Programme): CallRates {
  const { table, width, firstSlot } = calls;
  const panels = columnsOfBatches(programme, table.markers).map((columns) =>
    [...new Set(columns)].filter((column) => column >= 0),
  );
  const isHeterozygous = calls.alleles.map((set) => (isPair(set) ? 1 : 0));
  const plants = table.samples.map((_, row) => {
    const codes = codesOfRow(calls, row);
    let [called, heterozygous] = [0, 0];
    for (let marker = 0; marker < width; marker++) {
      if (codes[marker] !== MISSING_CODE) called++;
      heterozygous += isHeterozygous[firstSlot[marker] + codes[marker]];
    }
    return { row, called, heterozygous, assayed: Math.max(called, panels[population.batchOfSample[row]]?.length ?? 0) };
  });

  // Some formats list ancestors that were never genotyped as rows without calls.
  const sampled = plants.filter(
    ({ row, called }) =>
      population.batchOfSample[row] >= 0 && (called > 0 || !ancestry.progeny.has(table.samples[row])),
  );
  const markers = table.markers.map(() => ({ called: 0, assayed: 0 }));
  const batches = Map.groupBy(sampled, ({ row }) => population.batchOfSample[row]);
  const findings = [...batches].flatMap(([batch, members]) => {
    const poor = lowAmong(members, batches.size);
    const rows = members.filter(({ called }) => called > 0).map(({ row }) => row);
    const counts = countCalls(calls, rows);
    const tallies = panels[batch].map((marker) => ({
      marker,
      assayed: rows.length,
      called: rows.length - counts[firstSlot[marker] + MISSING_CODE],
    }));
    for (const { marker, called, assayed } of tallies) {
      markers[marker].called += called;
      markers[marker].assayed += assayed;
    }
    const failing = lowAmong(tallies, batches.size);
    return [
      ...poor.low.map((each) => plantFinding(table.samples[each.row], each, poor.typical)),
      ...failing.low.map((each) =>
        markerFinding(table.markers[each.marker], population.batchNames[batch], each, failing.typical),
      ),
    ];
  });
  return { plants, markers, findings };
}
