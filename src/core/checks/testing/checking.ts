import type { Call } from '../../genome/calls.ts';
import type { Goal } from '../../goal/goal.ts';
import type { Programme } from '../../population/programme.ts';
import type { ActionKind, Finding } from '../finding.ts';
import { runChecks } from '../run-checks.ts';
import { Breeder, DESIGNS, GOAL } from './breeder.ts';

export const findings = (programme: Programme, goal: Goal | null = GOAL) => runChecks(programme, goal).findings;
export const alarms = (programme: Programme, goal: Goal | null = GOAL) =>
  findings(programme, goal).filter(({ severity }) => severity === 'alarm');
export const ids = (found: Finding[]) => found.map(({ id }) => id).sort();
export const byId = (found: Finding[], id: string) => found.find((finding) => finding.id === id)!;

export function acting(programme: Programme, found: Finding[], kind: ActionKind): Programme {
  const corrections = found.flatMap(({ actions }) => actions.find((action) => action.kind === kind)!.corrections);
  return { ...programme, corrections: [...programme.corrections, ...corrections] };
}

function renaming(pairs: string): (call: Call) => Call {
  const rename = (allele: string) => pairs[pairs.indexOf(allele) ^ 1];
  return ({ first, second }) => ({ first: rename(first), second: rename(second!), phased: false });
}
export const otherStrand = renaming('ATCG');

export function bred(design: string, seed: number = 1) {
  const breeder = new Breeder(seed);
  return { breeder, batches: DESIGNS[design](breeder, 96) };
}
