import type { TraitIndex } from '../population/traits.ts';
import type { GoalOptions } from './options.ts';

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
  /** Its start and end, if they were given in Mb. Its positions in cM are then worked out from these at every read. */
  megabases?: [number, number];
  /** No map turns its Mb into cM, so its positions mean nothing yet. */
  awaitsMap?: true;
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

/** A recipient that is finished or dropped can still be looked at, but gets no more crosses or lab orders. */
export const RECIPIENT_STATUSES = ['active', 'finished', 'dropped'] as const;
export type RecipientStatus = (typeof RECIPIENT_STATUSES)[number];

/** One of several elite lines, with all in which it differs from the rest. */
export interface Recipient {
  name: string;
  /** Active if absent. */
  status?: RecipientStatus;
  /** The targets that it does not need, by name. */
  without?: string[];
  options?: Partial<GoalOptions>;
  /** Plants that the user has given to it, whatever their pedigree and calls say. */
  plants?: string[];
}

export interface Goal extends GoalOptions {
  recipient: string | null;
  /**
   * All of them, where there are several. Core's stages never see these: each gets a goal of its own (recipients.ts).
   */
  recipients?: Recipient[];
  /** Founders besides the recipient and the targets' sources, which are founders in any case. */
  donors: string[];
  targets: Target[];
  /** Alleles, and stretches from some founders, of which a finished plant has no copy. */
  avoid?: Target[];
  /** The effects behind `traits`. The pipeline adds them for core's stages, and they are never stored. */
  index?: TraitIndex;
}

export const isEssential = (target: Target): boolean => target.priority !== 'optional';

/** The founders whose genome counts towards RPP, the recipient first. */
export function elitesOf({ recipient, elites = [] }: Pick<Goal, 'recipient' | 'elites'>): string[] {
  return recipient === null ? [] : [...new Set([recipient, ...elites])];
}

/** Whether the goal names elites in place of a recipient. Their genome is then known by descent, not by its alleles. */
export function hasElites({ recipient, elites = [] }: Pick<Goal, 'recipient' | 'elites'>): boolean {
  return recipient !== null && elites.length > 0;
}

/** The recipient first, then every other founder that the goal names, each once. */
export function foundersOfGoal(goal: Goal): string[] {
  const sources = [...goal.targets, ...(goal.avoid ?? [])].flatMap((target) =>
    target.kind === 'allele' ? [] : target.sources,
  );
  const recipients =
    goal.recipient === null ? [] : [...elitesOf(goal), ...(goal.recipients ?? []).map(({ name }) => name)];
  return [...new Set([...recipients, ...goal.donors, ...sources, ...(goal.cytoplasm ? [goal.cytoplasm] : [])])];
}
