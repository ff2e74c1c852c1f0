import { callAt, type CallTable, MISSING_CODE } from '../calls.ts';
import { foundersOfGoal, type Goal, type Target } from '../goal.ts';
import type { Population } from '../population.ts';
import { type LinkageDrag, linkageDragOf, spanOf } from './linkage-drag.ts';
import { recipientScores } from './recipient-scores.ts';
import { DEFAULT_GAP_CAP_CM, type Rpp, rppOf } from './rpp.ts';

export interface CallShares {
  /** The share of heterozygotes among the calls that give both alleles; null with no such call. */
  heterozygosity: number | null;
  /** The share of the table's markers at which the plant is called. */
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

function callSharesOf({ markers, codes, callsOfMarker }: CallTable, row: number): CallShares {
  let [called, whole, heterozygous] = [0, 0, 0];
  for (let marker = 0; marker < markers.length; marker++) {
    const code = codes[row * markers.length + marker];
    if (code === MISSING_CODE) continue;
    const { first, second } = callsOfMarker[marker][code - 1];
    called++;
    if (second === null) continue;
    whole++;
    if (first !== second) heterozygous++;
  }
  return { heterozygosity: whole === 0 ? null : heterozygous / whole, callRate: called && called / markers.length };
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
  const donorsAmong = (ids: string[]): string[] => ids.filter((id) => id !== recipient && rowOf.has(id));
  const scores = recipient === null ? null : recipientScores(table, recipient, donorsAmong(founders));

  // A marker at which the target's own donor resembles the recipient would end the drag too early.
  const dragOf = (target: Target): ((row: number) => LinkageDrag) => {
    const span = spanOf(population, target);
    if (recipient === null || scores === null || span === null) return () => UNSEEN;
    const carries = (id: string): boolean => {
      if (target.kind !== 'allele' || span.marker < 0) return false;
      const call = callAt(table, table.samples.indexOf(id), span.marker);
      return call?.first === target.allele || call?.second === target.allele;
    };
    const sources = target.kind === 'allele' ? donorsAmong(founders).filter(carries) : donorsAmong(target.sources);
    const own = (sources.length > 0 ? recipientScores(table, recipient, sources) : null) ?? scores;
    return (row) => linkageDragOf(population, own, row, span);
  };
  const drags = goal.targets.map(dragOf);

  return plantIds.map((id) => {
    const row = rowOf.get(id);
    if (row === undefined) {
      return { id, rpp: null, coverage: null, heterozygosity: null, callRate: 0, drag: drags.map(() => UNSEEN) };
    }
    return {
      id,
      ...(scores === null ? { rpp: null, coverage: null } : rppOf(population, scores, row, gapCapCm)),
      ...callSharesOf(table, row),
      drag: drags.map((drag) => drag(row)),
    };
  });
}
