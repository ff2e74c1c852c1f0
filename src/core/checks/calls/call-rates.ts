import { MISSING_CODE } from '../../genome/calls.ts';
import { nameResolver } from '../../text/names.ts';
import type { Programme } from '../../population/programme.ts';
import { excludeMarkers, excludePlants } from '../report/actions.ts';
import { codesOfRow, countCalls, isPair } from './allele-table.ts';
import type { Material } from '../material.ts';
import { type Finding, findingOf } from '../finding.ts';
import { nameOrCount, percent } from '../report/phrases.ts';
import { countOf } from '../../text/numbers.ts';
import { alarmThreshold, binomialTail, median } from '../significance/significance.ts';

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

/** Inference bridges gaps, so a rate under this is only a note, and one under `FAILED_CALL_RATE` an alarm. */
export const LOWEST_CALL_RATE = 0.8;
const FAILED_CALL_RATE = 0.5;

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

/** The plants or markers of one import whose call rate is low. */
interface Shortfall {
  low: (Tally & { name: string })[];
  typical: number;
  batch: string;
  /** Names the import, where there are several. */
  where: string;
}

function ratesTable(heading: string, low: Shortfall['low']): Finding['evidence'] {
  return {
    caption: 'Call rates, lowest first',
    columns: [heading, 'Call rate', 'Calls'],
    rows: low
      .toSorted((a, b) => rateOf(a) - rateOf(b))
      .map((each) => [each.name, percent(rateOf(each)), `${each.called} of ${each.assayed}`]),
  };
}

function plantFindings({ low, typical, batch, where }: Shortfall): Finding[] {
  const uncalled = low.filter(({ called }) => called === 0).map(({ name }) => name);
  const failed = low.filter((each) => each.called > 0 && rateOf(each) < FAILED_CALL_RATE);
  const gappy = low.filter((each) => rateOf(each) >= FAILED_CALL_RATE);
  const ids = gappy.map(({ name }) => name);
  return [
    findingOf('uncalled-plants', [batch], {
      title: `${nameOrCount(uncalled, 'plant')}${where} ${uncalled.length === 1 ? 'has' : 'have'} no calls`,
      explanation:
        'The sample failed or was never sent. A plant with no calls is ranked on its pedigree alone. If it matters, ' +
        'sample it again.',
      plants: uncalled,
      actions: [excludePlants(uncalled)],
    }),
    ...failed.map((each) =>
      findingOf('plant-call-rate', [each.name], {
        title: `${each.name} has calls at only ${percent(rateOf(each))} of its markers`,
        explanation:
          `${each.called} of ${countOf(each.assayed, 'marker')} were called, against ${percent(typical)} in a typical ` +
          'plant of its import. Poor DNA also gives more wrong calls. If the plant matters, sample it again.',
        plants: [each.name],
        actions: [excludePlants([each.name])],
      }),
    ),
    findingOf('plants-with-gaps', [batch], {
      title: `${nameOrCount(ids, 'plant')}${where} ${ids.length === 1 ? 'lacks' : 'lack'} a fifth to a half of the calls`,
      explanation:
        `A typical plant has ${percent(typical)} of its calls. Gaps are bridged from the pedigree and the markers ` +
        'beside them, and the doubt that is left shows as loss risk, so there is no need to exclude a plant for them.',
      plants: ids,
      evidence: ratesTable('Plant', gappy),
      actions: [excludePlants(ids)],
    }),
  ].filter(({ plants }) => plants.length > 0);
}

function markerFindings({ low, typical, batch, where }: Shortfall): Finding[] {
  const failed = low.filter((each) => rateOf(each) < FAILED_CALL_RATE);
  const gappy = low.filter((each) => rateOf(each) >= FAILED_CALL_RATE);
  const names = gappy.map(({ name }) => name);
  const caution =
    'An assay that often fails may fail more for one genotype. Excluding it takes it out of every import.';
  return [
    ...failed.map((each) =>
      findingOf('marker-call-rate', [each.name, batch], {
        title: `${each.name} was called in ${each.called === 0 ? 'none' : `only ${percent(rateOf(each))}`} of the plants${where}`,
        explanation:
          `${each.called.toLocaleString('en')} of ${countOf(each.assayed, 'plant')} were called, against ` +
          `${percent(typical)} at a typical marker. ${caution}`,
        markers: [each.name],
        actions: [excludeMarkers([each.name])],
      }),
    ),
    findingOf('markers-with-gaps', [batch], {
      title: `${nameOrCount(names, 'marker')} failed in a fifth to a half of the plants${where}`,
      explanation: `A typical marker was called in ${percent(typical)} of them. ${caution}`,
      markers: names,
      evidence: ratesTable('Marker', gappy),
      actions: [excludeMarkers(names)],
    }),
  ].filter(({ markers }) => markers.length > 0);
}

export function callRatesOf({ calls, population, ancestry }: Material, programme: Programme): CallRates {
  const { table, width, firstSlot } = calls;
  const panels = columnsOfBatches(programme, table.markers).map((columns) =>
    [...new Set(columns)].filter((column) => column >= 0),
  );
  const isHeterozygous = calls.alleles.map((set) => (isPair(set) ? 1 : 0));
  const plants = table.samples.map((name, row) => {
    const codes = codesOfRow(calls, row);
    let [called, heterozygous] = [0, 0];
    for (let marker = 0; marker < width; marker++) {
      if (codes[marker] !== MISSING_CODE) called++;
      heterozygous += isHeterozygous[firstSlot[marker] + codes[marker]];
    }
    const assayed = Math.max(called, panels[population.batchOfSample[row]]?.length ?? 0);
    return { name, row, called, heterozygous, assayed };
  });

  // Some formats list ancestors that were never genotyped as rows without calls.
  const sampled = plants.filter(
    ({ row, called }) =>
      population.batchOfSample[row] >= 0 && (called > 0 || !ancestry.progeny.has(table.samples[row])),
  );
  const markers = table.markers.map(() => ({ called: 0, assayed: 0 }));
  const batches = Map.groupBy(sampled, ({ row }) => population.batchOfSample[row]);
  const findings = [...batches].flatMap(([batch, members]) => {
    const rows = members.filter(({ called }) => called > 0).map(({ row }) => row);
    const counts = countCalls(calls, rows);
    const tallies = panels[batch].map((marker) => ({
      name: table.markers[marker],
      marker,
      assayed: rows.length,
      called: rows.length - counts[firstSlot[marker] + MISSING_CODE],
    }));
    for (const { marker, called, assayed } of tallies) {
      markers[marker].called += called;
      markers[marker].assayed += assayed;
    }
    const name = population.batchNames[batch];
    const place = { batch: name, where: batches.size > 1 ? ` of ${name}` : '' };
    return [
      ...plantFindings({ ...lowAmong(members, batches.size), ...place }),
      ...markerFindings({ ...lowAmong(tallies, batches.size), ...place }),
    ];
  });
  return { plants, markers, findings };
}
