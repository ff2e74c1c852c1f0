import type { Crop, Descent } from '../../crop/crop.ts';
import type { Quota } from '../../objective/quota.ts';
import type { Cross, Method, Obstacle } from '../../scores/cross.ts';
import type { PollinationPrices } from '../policy/hand-charge.ts';
import { commonestNames } from '../../pedigree/generation-name.ts';

/** Two plants, in either order. The same plant twice is a self. */
export interface Pair {
  parent1: string;
  parent2: string;
}

export const MOST_PLANNED_CROSSES = 200;
/** As many as one import can hold. */
export const MOST_PLANTS = 20_000;

export interface PlanLimits {
  /** Null leaves it to the plan: up to three that are nearly as good as the best, or more if the plants need them. */
  crosses: number | null;
  /** The most crosses that one plant may be in. A self counts once. */
  usesPerParent: number | null;
  selfing: boolean;
  /** Null is half of an equal share of the plants. */
  leastSeeds: number | null;
  mostSeeds: number | null;
  /** The most plants that the next generation may hold. */
  totalPlants: number;
  pinned: Pair[];
  barred: Pair[];
  /** Whether to add a cross that can stand in if a parent dies. */
  spare: boolean;
}

export const DEFAULT_LIMITS: PlanLimits = {
  crosses: null,
  usesPerParent: null,
  selfing: true,
  leastSeeds: null,
  mostSeeds: null,
  totalPlants: 100,
  pinned: [],
  barred: [],
  spare: true,
};

export type Restriction = 'dead' | 'male-only' | 'female-only';

/** What a season holds that no new plan can change. It counts towards the limits. */
export interface Settled {
  /** The crosses that were made, with the plants that each will give. Their parents need not be candidates. */
  made: (Pair & { plants: number; pollinations?: number | null })[];
  /** Theirs, and those of any doubled haploids. */
  plants: number;
  /** The plants of which the user is fixing lines already. */
  fixed?: string[];
  /** The pollinations that went into crosses which give no plants: failed ones, and a spare that is not sown. */
  wasted?: number;
}

/** What the user has changed in a proposed cross. It keeps the cross in the plan for as long as that can be made. */
export interface CrossEdit extends Pair {
  /** `parent1` is to be the female. */
  directed?: boolean;
  seeds?: number;
  /** It was the spare, and stays that unless the plan needs it. */
  spare?: boolean;
}

export const NOTHING_SETTLED: Settled = { made: [], plants: 0 };

export interface PlanRequest {
  method: Method;
  limits: PlanLimits;
  /** By plant id. */
  restrictions: Map<string, Restriction>;
  /** Inbred lines, of which any number of plants can be grown: they neither run out nor die. The recipient is first. */
  lines: string[];
  /** All founders, named by the goal or not; by default `lines`. They do not die, but a limit on uses holds. */
  founders?: string[];
  /** By default the first of `lines`. */
  recipient?: string | null;
  /** Those whose genome counts as the recipient's does. */
  elites?: string[];
  /** The crop's and the cytoplasm's rules, over indices into the candidates. A pin overrides them. */
  mayCross?: (first: number, second: number) => boolean;
  /** Where the goal names a cytoplasm, the plants that have it. */
  mothers?: string[];
  /** F1s without calls. Each stands for a family of like plants, so the death of one does not matter. */
  untested?: string[];
  /** The names of what the goal avoids. */
  avoided?: string[];
  settled?: Settled;
  edits?: CrossEdit[];
  crop?: Crop;
  quota?: Quota;
  prices?: PollinationPrices;
}

export interface Effort {
  seeds: number;
  /** By hand: none for a self, and null for a cross of a crop whose yield is not known. */
  pollinations: number | null;
}

export interface PlannedCross extends Cross, Effort, Descent {
  female: string;
  male: string;
  /** A mark of sex or the goal's cytoplasm tells the two directions apart. */
  oneWay?: true;
  /** Its progeny's, such as BC3F2. Only the pipeline, which has the pedigree, can say. */
  generation?: string;
  /** It is meant to give the finished lines, and has as many seeds as that takes. */
  fixes?: true;
  /** With that, the probability that one of its plants is finished. */
  finishChance?: number;
  pinned: boolean;
  /** Its progeny are all alike, so it gets few seeds. */
  uniform: boolean;
  /** Where the genes are spread over several crosses, those that this one carries forward. */
  carries?: string[];
  /** It is in the plan because a gene would otherwise hang on this one doubtful plant. */
  backsUp?: { plant: string; gene: string };
}

export type LimitName = Exclude<keyof PlanLimits, 'spare'> | 'sex' | 'dead';

/** Limits that cannot all be kept. */
export interface Conflict {
  limits: LimitName[];
  cause: string;
  wayOut: string;
  /** How many crosses the other limits allow, where that is the trouble. */
  mostCrosses?: number;
}

export interface CrossingPlan {
  /** Best first. Empty if there is a conflict, an obstacle leaves nothing to choose from, or the season is full. */
  crosses: PlannedCross[];
  /** Its seeds are sown only if a planned cross fails, so they do not count towards the total. */
  spare: PlannedCross | null;
  conflicts: Conflict[];
  obstacles: Obstacle[];
  /** What a breeder should know before following the plan. */
  warnings: string[];
  /** Where no one cross is to hold every gene, how they will be brought together. */
  route?: string;
}

/** That of most of its seeds, which names the season. */
export function generationOfPlan({ crosses }: Pick<CrossingPlan, 'crosses'>): string | undefined {
  return commonestNames(
    crosses.flatMap(({ generation, seeds }) => (generation ? Array(seeds).fill(generation) : [])),
  )[0];
}

export function isSamePair(a: Pair, b: Pair): boolean {
  return (a.parent1 === b.parent1 && a.parent2 === b.parent2) || (a.parent1 === b.parent2 && a.parent2 === b.parent1);
}

export function seedsSetBy(edits: readonly CrossEdit[]): number {
  return edits.reduce((sum, { seeds = 0, spare }) => sum + (spare ? 0 : seeds), 0);
}

export function parentsOf({ parent1, parent2 }: Pair): string[] {
  return parent1 === parent2 ? [parent1] : [parent1, parent2];
}

/** Null for a plain cross or self. */
export function describeFixing({ doubledHaploid, selfings = 0 }: Descent): string | null {
  if (doubledHaploid) return 'doubled haploids';
  return selfings > 0 ? `single-seed descent over ${selfings + 1} generations` : null;
}

export function nameOfPair({ parent1, parent2 }: Pair): string {
  return parent1 === parent2 ? `${parent1} selfed` : `${parent1} × ${parent2}`;
}

export function distinctPairs(pairs: readonly Pair[]): Pair[] {
  return pairs.filter((pair, index) => pairs.findIndex((other) => isSamePair(pair, other)) === index);
}

export function countCrosses(count: number): string {
  return count === 1 ? '1 cross' : `${count} crosses`;
}
