import type { Population } from '../../population/population.ts';
import { type Stage, testedMarkers } from '../../population/stages.ts';

/** What each plant was tested for. A plant typed only at the genes is no yardstick for one typed on the panel. */
export interface Coverage {
  /** By row: 1 at each marker that it was tested at, and how many those are. */
  tested: Uint8Array[];
  counts: number[];
  /** By row: the stage that tested it at the most markers, the earliest of equals. */
  mainStage: Stage[];
}

/** Panels that differ in size by less than this show about as much. */
const ALIKE = 0.8;

export function coverageOf(population: Population): Coverage {
  const tested = testedMarkers(population);
  const countOf = new Map([...new Set(tested)].map((markers) => [markers, markers.reduce((a, b) => a + b, 0)]));
  const mainStage: Stage[] = [];
  for (const stage of population.stages) {
    for (const row of stage.rows) {
      if (stage.markers.length > (mainStage[row]?.markers.length ?? -1)) mainStage[row] = stage;
    }
  }
  return { tested, counts: tested.map((markers) => countOf.get(markers) ?? 0), mainStage };
}

/** Those of the rows that were tested at about `count` markers or more. */
export function testedAtLeast({ counts }: Coverage, rows: number[], count: number): number[] {
  return rows.filter((row) => counts[row] >= ALIKE * count);
}

/** Those of the rows that were tested at about `count` markers. */
export function testedAlike(coverage: Coverage, rows: number[], count: number): number[] {
  return testedAtLeast(coverage, rows, count).filter((row) => ALIKE * coverage.counts[row] <= count);
}

/** The rows that went furthest through the stages, but no fewer than `fewest`. */
export function bestTested(coverage: Coverage, rows: number[], fewest: number): number[] {
  const counts = rows.map((row) => coverage.counts[row]).sort((a, b) => b - a);
  return testedAtLeast(coverage, rows, counts[Math.min(fewest, counts.length) - 1]);
}

/** By marker, how many of these plants were tested there. */
export function testedByMarker({ tested }: Coverage, rows: number[]): Int32Array {
  const counts = new Int32Array(tested[0]?.length ?? 0);
  for (const [markers, { length }] of Map.groupBy(rows, (row) => tested[row])) {
    for (let marker = 0; marker < counts.length; marker++) counts[marker] += markers[marker] * length;
  }
  return counts;
}

/**
 * By marker, 1 where only some of a family were tested. Those were chosen for their earlier calls, so they show neither
 * Mendel's ratios nor the map's share of recombinants.
 */
export function testedInChosen(coverage: Coverage, rows: number[]): Uint8Array {
  const counts = testedByMarker(coverage, rows);
  const most = counts.reduce((a, b) => Math.max(a, b), 0);
  return Uint8Array.from(counts, (count) => +(count < ALIKE * most));
}
