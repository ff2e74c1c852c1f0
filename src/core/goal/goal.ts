import type { GoalOptions } from './options.ts';

export type { Background, Finish } from './options.ts';

/** The stretch on each side of a target in which donor genome is tolerated. */
export interface TargetWindow {
  leftCm: number;
  rightCm: number;
}

export const PRIORITIES = ['essential', 'optional'] as const;
export type Priority = (typeof PRIORITIES)[number];

interface TargetBase {
  name: string;
  /** Overrides the goal's `windowCm`. */
  window?: TargetWindow;
  /** A finished plant needs every essential target, which is the default. An optional one is a bonus. */
  priority?: Priority;
  /** The worth of an optional target against the others; 1 by default. */
  weight?: number;
}

interface MarkerTarget extends TargetBase {
  marker: string;
  /** Where a gene's own marker lies, if the map lacks it. A map that has it overrides this. */
  position?: { chromosome: string; positionCm: number };
}

export interface AlleleTarget extends MarkerTarget {
  kind: 'allele';
  allele: string;
}

export interface SourceTarget extends MarkerTarget {
  kind: 'source';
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
  /** Alleles, and stretches from some founders, of which a finished plant has no copy. */
  avoid?: Target[];
}

export const isEssential = (target: Target): boolean => target.priority !== 'optional';

/** The recipient first, then every other founder that the goal names, each once. */
export function foundersOfGoal(goal: Goal): string[] {
  const sources = [...goal.targets, ...(goal.avoid ?? [])].flatMap((target) =>
    target.kind === 'allele' ? [] : target.sources,
  );
  return [...new Set([...(goal.recipient === null ? [] : [goal.recipient]), ...goal.donors, ...sources])];
}
