import { MISSING_CODE } from '../../genome/calls.ts';
import type { Stage } from '../../population/stages.ts';
import { excludeMarkers, excludePlants } from '../report/actions.ts';
import { codesOfRow, countCalls, isPair } from './allele-table.ts';
import type { Material } from '../material.ts';
import { type Finding, findingOf } from '../finding.ts';
import { nameOrCount, percent } from '../report/phrases.ts';
import { countOf } from '../../text/numbers.ts';
import { alarmThreshold, binomialTail, median } from '../../inference/significance/significance.ts';
import { testedByMarker } from './coverage.ts';
import { calledAmong } from '../inheritance/mendelian.ts';

interface Tally {
  called: number;
  /** A plant is not blamed for markers that it was not tested at, nor a marker for such plants. */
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

/** Those of a stage whose call rate is low, and further below the typical one than chance explains. */
function lowAmong<Each extends Tally>(tallies: Each[], stages: number): (Each & { typical: number })[] {
  const typical = median(tallies.map(rateOf));
  const [called, assayed] = tallies.reduce(
    ([c, a], each) => (rateOf(each) < LOWEST_CALL_RATE * typical ? [c, a] : [c + each.called, a + each.assayed]),
    [0, 0],
  );
  const missingRate = Math.max(0.02, 1 - called / Math.max(1, assayed));
  const chances = tallies.map((each) =>
    Math.min(1, stages * binomialTail(each.assayed - each.called, each.assayed, missingRate)),
  );
  const threshold = alarmThreshold(chances);
  const isLow = (each: Each, index: number): boolean => rateOf(each) < LOWEST_CALL_RATE && chances[index] <= threshold;
  return tallies.filter(isLow).map((each) => ({ ...each, typical }));
}

/** The plants or markers of one import whose call rate is low. */
interface Shortfall {
  low: (Tally & { name: string; typical: number })[];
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

function plantFindings({ low, batch, where }: Shortfall): Finding[] {
  const uncalled = low.filter(({ called }) => called === 0).map(({ name }) => name);
  const failed = low.filter((each) => each.called > 0 && rateOf(each) < FAILED_CALL_RATE);
  const gappy = low.filter((each) => rateOf(each) >= FAILED_CALL_RATE);
  const ids = gappy.map(({ name }) => name);
  return [
    findingOf('uncalled-plants', [batch], {
      title: `${nameOrCount(uncalled, 'plant')}${where} ${uncalled.length === 1 ? 'has' : 'have'} no calls`,
      explanation:
        'The sample failed or was never sent. Such a plant is ranked on its pedigree and any calls of another stage. ' +
        'If it matters, sample it again.',
      plants: uncalled,
      actions: [excludePlants(uncalled)],
    }),
    ...failed.map((each) =>
      findingOf('plant-call-rate', [each.name], {
        title: `${each.name} has calls at only ${percent(rateOf(each))} of its markers`,
        explanation:
          `${each.called} of ${countOf(each.assayed, 'marker')} were called, against ${percent(each.typical)} in a typical ` +
          'plant of its import. Poor DNA also gives more wrong calls. If the plant matters, sample it again.',
        plants: [each.name],
        actions: [excludePlants([each.name])],
      }),
    ),
    findingOf('plants-with-gaps', [batch], {
      title: `${nameOrCount(ids, 'plant')}${where} ${ids.length === 1 ? 'lacks' : 'lack'} a fifth to a half of the calls`,
      explanation:
        `A typical plant has ${percent(median(gappy.map(({ typical }) => typical)))} of its calls. Gaps are bridged from the pedigree and the markers ` +
        'beside them, and the doubt that is left shows as loss risk, so there is no need to exclude a plant for them.',
      plants: ids,
      evidence: ratesTable('Plant', gappy),
      actions: [excludePlants(ids)],
    }),
  ].filter(({ plants }) => plants.length > 0);
}

function markerFindings({ low, batch, where }: Shortfall): Finding[] {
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
          `${percent(each.typical)} at a typical marker. ${caution}`,
        markers: [each.name],
        actions: [excludeMarkers([each.name])],
      }),
    ),
    findingOf('markers-with-gaps', [batch], {
      title: `${nameOrCount(names, 'marker')} failed in a fifth to a half of the plants${where}`,
      explanation: `A typical marker was called in ${percent(median(gappy.map(({ typical }) => typical)))} of them. ${caution}`,
      markers: names,
      evidence: ratesTable('Marker', gappy),
      actions: [excludeMarkers(names)],
    }),
  ].filter(({ markers }) => markers.length > 0);
}

/** A sheet does not say that its blanks were never tested, so the reader is told what was assumed. */
function untestedFinding({ population }: Material, batch: string, stages: Stage[]): Finding {
  const plants = stages.flatMap(({ rows }) => rows.map((row) => population.table.samples[row]));
  return findingOf('untested-blanks', [batch], {
    title: `${countOf(plants.length, 'plant')} of ${batch} are taken as tested at only some of its markers`,
    explanation:
      'They are well called at some markers and all blank at the others, as when only the best plants go on to a ' +
      'panel. So the blanks do not count against them. If you did send them for those markers, ask the lab what failed.',
    plants,
    evidence: {
      caption: 'The plants that share their blanks',
      columns: ['Plants', 'First plant', 'Markers tested'],
      rows: stages.map(({ rows, markers }) => [
        String(rows.length),
        population.table.samples[rows[0]],
        String(markers.length),
      ]),
    },
  });
}

/** The first of each name that `seen` lacks, which then has it. */
function unseen<Each extends { name: string }>(items: Each[], seen: Set<string>): Each[] {
  return items.filter(({ name }) => !seen.has(name) && seen.add(name));
}

/** Each stage is judged by itself, on the merged calls: a failed call that a later stage made good is no fault. */
export function callRatesOf(material: Material): CallRates {
  const { calls, population, ancestry, coverage } = material;
  const { table, width, firstSlot } = calls;
  const isHeterozygous = calls.alleles.map((set) => (isPair(set) ? 1 : 0));
  const plants = table.samples.map((_, row) => {
    const codes = codesOfRow(calls, row);
    let [called, heterozygous] = [0, 0];
    for (let marker = 0; marker < width; marker++) {
      if (codes[marker] !== MISSING_CODE) called++;
      heterozygous += isHeterozygous[firstSlot[marker] + codes[marker]];
    }
    return { called, heterozygous, assayed: coverage.counts[row] };
  });
  const markersAmong = (rows: number[]): Tally[] => {
    const counts = countCalls(calls, rows);
    return Array.from(testedByMarker(coverage, rows), (assayed, marker) => ({
      assayed,
      called: rows.length - counts[firstSlot[marker] + MISSING_CODE],
    }));
  };

  const stages = population.stages.filter(({ batch }) => batch >= 0);
  const lowIn = ({ rows, markers }: Stage): Record<'plants' | 'markers', Shortfall['low']> => {
    const members = rows
      // Some formats list ancestors that were never genotyped as rows without calls.
      .filter((row) => plants[row].called > 0 || !ancestry.progeny.has(table.samples[row]))
      .map((row) => ({
        row,
        name: table.samples[row],
        called: markers.length === plants[row].assayed ? plants[row].called : calledAmong(calls, row, markers),
        assayed: markers.length,
      }));
    const tallies = markersAmong(members.flatMap(({ row, called }) => (called > 0 ? row : [])));
    const ofMarkers = markers.map((marker) => ({ name: table.markers[marker], ...tallies[marker] }));
    return { plants: lowAmong(members, stages.length), markers: lowAmong(ofMarkers, stages.length) };
  };
  const reportedPlants = new Set<string>();
  const batches = Map.groupBy(stages, ({ batch }) => population.batchNames[batch]);
  const findings = [...batches].flatMap(([batch, own]) => {
    const low = own.map(lowIn);
    const place = { batch, where: batches.size > 1 ? ` of ${batch}` : '' };
    const inferred = own.filter((stage) => stage.inferred);
    return [
      ...plantFindings({
        low: unseen(
          low.flatMap((each) => each.plants),
          reportedPlants,
        ),
        ...place,
      }),
      ...markerFindings({
        low: unseen(
          low.flatMap((each) => each.markers),
          new Set(),
        ),
        ...place,
      }),
      ...(inferred.length === 0 ? [] : [untestedFinding(material, batch, inferred)]),
    ];
  });
  const sampled = [...plants.keys()].filter((row) => population.batchOfSample[row] >= 0 && plants[row].called > 0);
  return { plants, markers: markersAmong(sampled), findings };
}
