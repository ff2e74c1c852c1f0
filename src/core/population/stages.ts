/** Which plants were tested at which markers. An untested marker has no call; a failed one has a missing call. */
import { type CallTable, MISSING_CODE } from '../genome/calls.ts';
import type { Batch } from './programme.ts';

/** Plants of one import that were all tested at the same markers. A plant may be in several. */
export interface Stage {
  /** −1 for the founders that an A/H/B file implies. */
  batch: number;
  /** Rows and columns of the population's table, in its order. */
  rows: number[];
  markers: number[];
  /** No file says so: its plants lack the same calls in a table that has them for others. */
  inferred: boolean;
}

/** The same, in the rows and columns of the batch's own table. */
export type Block = Omit<Stage, 'batch'>;

/** A failed assay or two leaves less out than this, and a failed sample leaves out other markers than the next one. */
const LEAST_SHARE_UNTESTED = 0.2;
const FEWEST_MARKERS_UNTESTED = 2;
const FEWEST_PLANTS = 3;
/** A few poor samples can fail at the same weak assays, so a small group must lack most of the markers. */
const SMALL_GROUP = 8;
const FEWEST_CALLS_UNTESTED = 20;
const LEAST_CALL_RATE = 0.8;
/** The share of the markers called in either of two plants that are called in both, if they had one panel. */
const LEAST_OVERLAP = 0.6;
/** Sequencing leaves every plant with gaps of its own, and looking for a panel around each would take long. */
const MOST_FRUITLESS_TRIES = 8;

/**
 * Breeders paste the panel's columns beside the genes' in one sheet, and leave them blank for the plants that were not
 * sent. So plants that are well called at some markers, and all lack the many others, were tested only at those.
 */
function splitByGaps({ codes, markers: names }: CallTable, rows: number[], markers: number[]): Block[] {
  const isCalled = (row: number, marker: number): boolean => codes[row * names.length + marker] !== MISSING_CODE;
  const callsAmong = (row: number, among: number[]): number => {
    const start = row * names.length;
    let count = 0;
    for (let at = 0; at < among.length; at++) count += +(codes[start + among[at]] !== MISSING_CODE);
    return count;
  };
  const calledInAny = (plants: number[]): number[] => markers.filter((m) => plants.some((row) => isCalled(row, m)));
  const called = new Map(rows.map((row) => [row, callsAmong(row, markers)]));
  const callsOf = (row: number): number => called.get(row) ?? 0;
  const live = calledInAny(rows.filter((row) => callsOf(row) > 0)).length;
  const mostTested = live - Math.max(FEWEST_MARKERS_UNTESTED, LEAST_SHARE_UNTESTED * live);

  const panels: number[][] = [];
  let gappy = rows.filter((row) => callsOf(row) > 0 && callsOf(row) <= mostTested);
  gappy.sort((a, b) => callsOf(a) - callsOf(b));
  for (let fruitless = 0; gappy.length >= FEWEST_PLANTS && fruitless < MOST_FRUITLESS_TRIES;) {
    const typical = calledInAny([gappy[gappy.length >> 1]]);
    const alike = gappy.filter((row) => {
      const both = callsAmong(row, typical);
      return both >= LEAST_OVERLAP * (callsOf(row) + typical.length - both);
    });
    const panel = calledInAny(alike);
    const isStage =
      alike.length >= FEWEST_PLANTS &&
      panel.length <= Math.min(mostTested, alike.length < SMALL_GROUP ? live / 2 : live) &&
      alike.length * (live - panel.length) >= FEWEST_CALLS_UNTESTED &&
      alike.reduce((sum, row) => sum + callsOf(row), 0) >= LEAST_CALL_RATE * alike.length * panel.length;
    if (isStage) panels.push(panel);
    else fruitless++;
    const settled = new Set(alike);
    gappy = gappy.filter((row) => !settled.has(row));
  }

  panels.sort((a, b) => a.length - b.length);
  const panelOf = (row: number): number[] => panels.find((each) => callsAmong(row, each) === callsOf(row)) ?? markers;
  return [...Map.groupBy(rows, panelOf)].map(([panel, plants]) => ({
    rows: plants,
    markers: panel,
    inferred: panel !== markers,
  }));
}

export function blocksOf({ table, plates = [table] }: Batch): Block[] {
  const indicesIn = (all: string[]): ((names: string[]) => number[]) => {
    const indexOf = new Map(all.map((name, index) => [name, index]));
    return (names) => [...new Set(names)].flatMap((name) => indexOf.get(name) ?? []).sort((a, b) => a - b);
  };
  const [rowsOf, columnsOf] = [indicesIn(table.samples), indicesIn(table.markers)];
  return [...Map.groupBy(plates, ({ markers }) => columnsOf(markers).join()).values()].flatMap((alike) =>
    splitByGaps(table, rowsOf(alike.flatMap(({ samples }) => samples)), columnsOf(alike[0].markers)),
  );
}

/** For each row, 1 at each marker that it was tested at. Plants that went through the same stages share one array. */
export function testedMarkers({ table, stages }: { table: CallTable; stages: Stage[] }): Uint8Array[] {
  const tested = new Array<Uint8Array>(table.samples.length).fill(new Uint8Array(table.markers.length));
  for (const { rows, markers } of stages) {
    for (const [before, plants] of Map.groupBy(rows, (row) => tested[row])) {
      if (markers.every((marker) => before[marker] === 1)) continue;
      const after = before.slice();
      for (const marker of markers) after[marker] = 1;
      for (const row of plants) tested[row] = after;
    }
  }
  return tested;
}
