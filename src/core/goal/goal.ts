import type { GoalOptions } from './options.ts';

export type { Background } from './options.ts';

/** The stretch on each side of a target in which donor genome is tolerated. */
export interface TargetWindow {
  leftCm: number;
  rightCm: number;
}

export const PRIORITIES = ['essential', 'optional'] as const;
export type Priority = (typeof PRIORITIES)[number];

export const FINISHES = ['fixed', 'carried'] as const;
/** Whether a finished plant is homozygous for the targets, or needs only one copy of each. */
export type Finish = (typeof FINISHES)[number];

interface TargetBase {
  name: string;
  /** Overrides the goal's `windowCm`. */
  window?: TargetWindow;
  /** A finished plant needs every essential target, which is the default. An optional one is a bonus. */
  priority?: Priority;
  /** The worth of an optional target against the others; 1 by default. */
  weight?: number;
}

export interface AlleleTarget extends TargetBase {
  kind: 'allele';
  marker: string;
  allele: string;
}

export interface SourceTarget extends TargetBase {
  kind: 'source';
  marker: string;
  /** Any one of these founders will do. */
  sources: string[];
}

/** A position (start equals end) or an interval, which needs no marker on it. */
export interface IntervalTarget extends TargetBase {
  kind: 'interval';
  chromosome: string;
  startCm: number;
  endCm: number;
  sources: string[];
}

export type Target = AlleleTarget | SourceTarget | IntervalTarget;

export interface Goal extends GoalOptions {
  recipient: string | null;
  /** Founders besides the recipient and the targets' sources, which are founders in any case. */
  donors: string[];
  targets: Target[];
}

/** The recipient first, then every other founder that the goal names, each once. */
export function foundersOfGoal(goal: Goal): string[] {
  const sources = goal.targets.flatMap((target) => (target.kind === 'allele' ? [] : target.sources));
  return [...new Set([...(goal.recipient === null ? [] : [goal.recipient]), ...goal.donors, ...sources])];
}
