import { type CallTable, MISSING_CODE } from '../genome/calls.ts';
import { foundersOfGoal, type Goal, type Target } from '../goal/goal.ts';
import type { Population } from '../population/population.ts';
import { type LinkageDrag, linkageDragOf, spanOf } from './linkage-drag.ts';
import { donorsByDescent, scoresByDonors } from './own-donors.ts';
import { DEFAULT_GAP_CAP_CM, type Rpp, rppOf } from './rpp.ts';
import { testedMarkers } from '../population/stages.ts';
import { donorsOfTarget } from '../goal/donors-of-target.ts';
import { settledMarkers } from './settled-markers.ts';

export interface CallShares {
  /** The share of heterozygotes among the calls that give both alleles; null with no such call. */
  heterozygosity: number | null;
  /** The share of calls among the markers that the plant was tested at. */
  callRate: number;
}

/** What can be read off a plant's calls, with no inference. */
export interface PlantStatistics extends Rpp, CallShares {
  id: string;
  /** One for each of the goal's targets. */
  drag: LinkageDrag[];
}

export interface StatisticsOptions {
  gapCapCm?: number;
  /** By default, the founders that the goal names. */
  founders?: string[];
}

const UNSEEN: LinkageDrag = { left: null, right: null };

function callSharesOf({ markers, codes, callsOfMarker }: CallTable, row: number, tested: Uint8Array): CallShares {
  let [tests, called, whole, heterozygous] = [0, 0, 0, 0];
  for (let marker = 0; marker < markers.length; marker++) {
    const code = codes[row * markers.length + marker];
    tests += tested[marker];
    if (code === MISSING_CODE) continue;
    const { first, second } = callsOfMarker[marker][code - 1];
    called++;
    if (second === null) continue;
    whole++;
    if (first !== second) heterozygous++;
  }
  return { heterozygosity: whole === 0 ? null : heterozygous / whole, callRate: called && called / tests };
}

/** The backcross statistics of the given plants. RPP, coverage and drag are null without a genotyped recipient. */
export function plantStatistics(
  population: Population,
  goal: Goal,
  plantIds: string[],
  { gapCapCm = DEFAULT_GAP_CAP_CM, founders = foundersOfGoal(goal) }: StatisticsOptions = {},
): PlantStatistics[] {
  const { table } = population;
  const { recipient } = goal;
  const rowOf = new Map(table.samples.map((id, row) => [id, row]));
  const donorsOf = recipient === null ? () => [] : donorsByDescent(population, recipient, founders);
  const scoresFor = recipient === null ? () => null : scoresByDonors(population, recipient);
  const isSettled = settledMarkers(population, founders);

  // A marker at which the target's own donor resembles the recipient would end the drag too early.
  const dragOf = (target: Target): ((row: number, donors: string[]) => LinkageDrag) => {
    const span = spanOf(population, target);
    if (span === null) return () => UNSEEN;
    const sources = donorsOfTarget(population, target, recipient, founders);
    return (row, donors) => {
      const own = sources.filter((id) => donors.includes(id));
      const scores = scoresFor(own.length > 0 ? own : sources.length > 0 ? sources : donors);
      if (scores === null) return UNSEEN;
      return linkageDragOf(population, scores, row, span, (marker) => isSettled(scores, table.samples[row], marker));
    };
  };
  const drags = goal.targets.map(dragOf);

  const tested = testedMarkers(population);
  return plantIds.map((id) => {
    const row = rowOf.get(id);
    if (row === undefined) {
      return { id, rpp: null, coverage: null, heterozygosity: null, callRate: 0, drag: drags.map(() => UNSEEN) };
    }
    const donors = donorsOf(id);
    const scores = scoresFor(donors);
    return {
      id,
      ...(scores === null ? { rpp: null, coverage: null } : rppOf(population, scores, row, gapCapCm)),
      ...callSharesOf(table, row, tested[row]),
      drag: drags.map((drag) => drag(row, donors)),
    };
  });
}
