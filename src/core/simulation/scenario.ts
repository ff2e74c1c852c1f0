import { countOf } from '../text/numbers.ts';
import { USUAL_INTERFERENCE } from '../genome/meiosis.ts';
import { type Method, METHODS } from '../scores/cross.ts';
import { type Crop, type Fixing, FIXING_WORDS, NO_CROP } from '../crop/crop.ts';
import type { LabQuality } from './lab.ts';

export const STRATEGIES = [...METHODS.filter((method) => method !== 'usefulness'), 'backcross'] as const;
export type Strategy = (typeof STRATEGIES)[number];

/** A forecast follows an index through `recommended`. */
export function strategyOf(method: Method): Strategy {
  return method === 'usefulness' ? 'recommended' : method;
}

/** A rate that is left out is that of the user's own lab. */
export interface LabModel extends Partial<LabQuality> {
  /** The most calls that are tested again in a generation, before its crosses are made. */
  retests: number;
}

/** One way to run a programme. */
export interface Scenario {
  strategy: Strategy;
  /** GEBV and OHV always cross two plants, as in the paper, and backcrossing always ends by selfing. */
  selfing: boolean;
  /** Plants in each generation still to be grown, not counting an F1. The last size repeats. */
  familySizes: number[];
  /** Grows fewer or more than `familySizes` according to how far the chosen parents are from the goal. */
  adaptiveSizes: boolean;
  /** A family that can hold a finished plant is grown and genotyped this many at a time, until one is found. */
  finishingBatch: number | null;
  crosses: number;
  /** With one cross asked for, `recommended` makes as many as a crossing plan that is given no number. */
  automaticCrosses?: boolean;
  /** What one cross of two plants can yield. More crosses are made to fill the family; a self has no cap. */
  seedsPerCross: number | null;
  /** Makes doubled haploids as soon as they are likely to finish. They take one generation. */
  doubledHaploids: boolean;
  /** In place of the crop's own way, unless `doubledHaploids` is set. */
  fixing?: Fixing;
  /** Null when selection sees true haplotypes, as in the paper. */
  lab: LabModel | null;
  /** The chi-square model's ν. By default crossovers do not interfere, as in the paper. */
  interference?: number;
  maxGenerations: number;
  /**
   * Places the orders of `crosswise order`, which replace `finishingBatch` and the lab's `retests`. If false, every
   * plant is tested at every marker. By default, true where the user has a panel or has genotyped in stages.
   */
  staged?: boolean;
  /** With stages, the plants that are sent for their background. By default as many as are worth their price. */
  secondStage?: number;
}

/** In the paper's world. */
export const DEFAULT_SCENARIO: Scenario = {
  strategy: 'recommended',
  selfing: true,
  familySizes: [100],
  adaptiveSizes: false,
  finishingBatch: null,
  crosses: 1,
  automaticCrosses: true,
  seedsPerCross: null,
  doubledHaploids: false,
  lab: null,
  maxGenerations: 40,
};

/** What the user will meet: their own lab, and crossovers that interfere. */
export const REAL_WORLD = { lab: { retests: 0 }, interference: USUAL_INTERFERENCE } satisfies Partial<Scenario>;

export function labOf(start: { lab: LabQuality }, { lab }: Scenario): LabQuality | null {
  return (
    lab && {
      errorRate: lab.errorRate ?? start.lab.errorRate,
      missingRate: lab.missingRate ?? start.lab.missingRate,
      heterozygoteAsHomozygote: lab.heterozygoteAsHomozygote ?? start.lab.heterozygoteAsHomozygote,
    }
  );
}

/** The crop as the scenario grows it. */
export function cropOf({ crop = NO_CROP }: { crop?: Crop }, { doubledHaploids, fixing }: Scenario): Crop {
  return { ...crop, fixing: doubledHaploids ? 'dh' : (fixing ?? crop.fixing) };
}

export function isStaged(start: { staged: boolean }, { staged }: Scenario): boolean {
  return staged ?? start.staged;
}

export const DEFAULT_SEED = 1;

export function describeStrategy({ strategy, selfing }: Pick<Scenario, 'strategy' | 'selfing'>): string {
  return {
    recommended: selfing ? 'Recommended' : 'Recommended, no selfing',
    pcv: selfing ? 'Highest PCV' : 'Highest PCV, no selfing',
    'water-pipe': selfing ? 'Water pipe' : 'Water pipe, no selfing',
    gebv: 'Allele count (GEBV)',
    ohv: 'OHV',
    backcross: 'Classical backcross',
  }[strategy];
}

/** "calls 0.5% wrong and 3% missing"; empty where no rate is given. */
export function describeLab({ errorRate, missingRate, heterozygoteAsHomozygote }: Partial<LabQuality>): string {
  const percent = (share: number): string => `${+(100 * share).toPrecision(2)}%`;
  const rates = [
    errorRate === undefined ? [] : `${percent(errorRate)} wrong`,
    missingRate === undefined ? [] : `${percent(missingRate)} missing`,
  ].flat();
  const undercalled =
    (heterozygoteAsHomozygote ?? 0) < 0.01
      ? ''
      : `, and ${percent(heterozygoteAsHomozygote ?? 0)} of heterozygotes read as homozygous`;
  return rates.length === 0 ? '' : `calls ${rates.join(' and ')}${undercalled}`;
}

/** A phrase for each setting, in the same order for every scenario. */
function settingsOf(scenario: Scenario): string[] {
  const { familySizes, crosses, seedsPerCross, lab } = scenario;
  return [
    `${familySizes.join(', ')} plants`,
    scenario.adaptiveSizes ? 'adaptive sizes' : '',
    scenario.finishingBatch === null || scenario.staged ? '' : `last family in batches of ${scenario.finishingBatch}`,
    crosses > 1 ? `${crosses} crosses` : '',
    seedsPerCross === null ? '' : `${countOf(seedsPerCross, 'seed')} a cross`,
    scenario.doubledHaploids ? FIXING_WORDS.dh : scenario.fixing ? FIXING_WORDS[scenario.fixing] : '',
    scenario.staged ? 'genotyped in stages' : '',
    scenario.staged && scenario.secondStage ? `${scenario.secondStage} in the second stage` : '',
    lab === null ? 'true haplotypes' : describeLab(lab),
    lab === null || lab.retests === 0 || scenario.staged ? '' : `${lab.retests} retests`,
    scenario.maxGenerations === DEFAULT_SCENARIO.maxGenerations
      ? ''
      : `at most ${countOf(scenario.maxGenerations, 'generation')}`,
  ];
}

export function describeSettings(scenario: Scenario): string {
  return settingsOf(scenario)
    .filter((phrase) => phrase !== '')
    .join('; ');
}

/** Names that tell scenarios apart: the strategy, and those of its settings that the others do not all share. */
export function nameScenarios(scenarios: Scenario[]): string[] {
  const settings = scenarios.map(settingsOf);
  return scenarios.map((scenario, at) => {
    const own = settings[at].filter(
      (phrase, kind) => phrase !== '' && settings.some((other) => other[kind] !== phrase),
    );
    return [describeStrategy(scenario), ...own].join('; ');
  });
}

/** The most that may be asked for. */
export const LIMITS = { familySize: 5000, crosses: 200, generations: 100, runs: 100_000, scenarios: 8, rate: 0.5 };
