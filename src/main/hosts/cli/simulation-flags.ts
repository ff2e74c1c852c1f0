import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  DEFAULT_SCENARIO,
  DEFAULT_SEED,
  LIMITS,
  type Scenario,
  type Strategy,
} from '../../../core/simulation/scenario.ts';
import type { Pool } from '../../features/forecast/compare.ts';
import { withJobs } from '../../features/jobs.ts';
import { numberBetween, wholeNumber } from './options.ts';
import { addLabFlags, type LabFlags, readBarred, readPanel, statedTerms } from './lab-flags.ts';
import { labTermsOf } from '../../../core/advice/orders/prices.ts';
import { NO_INTERFERENCE, USUAL_INTERFERENCE } from '../../../core/genome/meiosis.ts';
import { FLAWLESS_LAB } from '../../../core/simulation/lab.ts';
import type { LabArrangement, Start } from '../../../core/simulation/start.ts';
import type { Analysis } from '../../pipeline/analysis.ts';

/** The flags that `simulate` and `plan` share. */
export interface SimulationFlags extends LabFlags {
  staged?: boolean;
  selfing: boolean;
  progeny: number[];
  adaptiveSizes?: boolean;
  finishingBatch?: number;
  crosses?: number;
  seedsPerCross?: number;
  doubledHaploids?: boolean;
  labErrors?: number;
  labMissing?: number;
  labRetests?: number;
  maxGenerations: number;
  runs: number;
  seed: number;
  threads?: number;
}

function familySizes(text: string): number[] {
  const sizes = text.split(',').map(wholeNumber(1, LIMITS.familySize));
  if (sizes.length > LIMITS.generations) throw new InvalidArgumentError(`Give at most ${LIMITS.generations} sizes.`);
  return sizes;
}

export function addSimulationFlags(command: Command, runs: number): Command {
  const rate = numberBetween(0, LIMITS.rate);
  const usual = DEFAULT_SCENARIO;
  command
    .option('--no-selfing', 'never cross a plant with itself')
    .option(
      '--progeny <n>',
      'plants a generation, or a list such as 200,100,50 whose last size repeats',
      familySizes,
      usual.familySizes,
    )
    .option('--adaptive-sizes', 'grow more or fewer than --progeny, by how far the parents are from the goal')
    .option(
      '--finishing-batch <n>',
      'grow the last family this many at a time, until a plant is finished',
      wholeNumber(1, LIMITS.familySize),
    )
    .option(
      '--crosses <n>',
      'crosses a generation (default: 1, and for recommended as many as `crosses` would list)',
      wholeNumber(1, LIMITS.crosses),
    )
    .option('--seeds-per-cross <n>', 'the most that one cross yields', wholeNumber(1, LIMITS.familySize))
    .option('--doubled-haploids', 'finish with doubled haploids')
    .option('--lab-errors <rate>', 'select on unphased calls, with this share wrong', rate)
    .option('--lab-missing <rate>', 'select on unphased calls, with this share missing', rate)
    .option('--lab-retests <n>', 'select on unphased calls, and retest up to this many a generation', wholeNumber(0))
    .option(
      '--max-generations <n>',
      'when a run counts as failed',
      wholeNumber(1, LIMITS.generations),
      usual.maxGenerations,
    )
    .option('--runs <n>', 'how often to simulate the programme', wholeNumber(1, LIMITS.runs), runs)
    .option('--seed <n>', 'the same seed gives the same result', wholeNumber(0), DEFAULT_SEED)
    .option('--threads <n>', 'use at most this many cores (default: all)', wholeNumber(1))
    .addOption(
      new Option('--staged', 'genotype as `order` says, not every plant at every marker').conflicts([
        'finishingBatch',
        'labRetests',
      ]),
    );
  return addLabFlags(command);
}

/** How the lab charges means nothing without stages, so it implies them. Prices and control wells do not. */
function impliesStages(flags: SimulationFlags): boolean {
  const { perDataPoint: _dataPoint, perSeason: _season, controlWells: _wells, ...terms } = statedTerms(flags);
  return (flags.staged ?? flags.secondStage ?? flags.panel ?? Object.keys(terms)[0]) !== undefined;
}

export async function arrangementOf(flags: SimulationFlags, analysis: Analysis): Promise<LabArrangement> {
  return {
    panel: await readPanel(flags.panel, analysis.wholeProgramme().map),
    barred: await readBarred(flags.panel, analysis.inputs.goal),
    terms: labTermsOf(statedTerms(flags)),
  };
}

/** With the user's `own` lab and stages it is their world, and otherwise the paper's. The flags change either. */
export function scenarioOf(strategy: Strategy, flags: SimulationFlags, own?: Pick<Start, 'lab' | 'staged'>): Scenario {
  const { labErrors, labMissing, labRetests } = flags;
  const usual = own?.lab ?? FLAWLESS_LAB;
  const lab = {
    errorRate: labErrors ?? usual.errorRate,
    missingRate: labMissing ?? usual.missingRate,
    heterozygoteAsHomozygote: usual.heterozygoteAsHomozygote ?? 0,
    retests: labRetests ?? 0,
  };
  const testsByHand = (flags.finishingBatch ?? labRetests) !== undefined;
  return {
    strategy,
    selfing: flags.selfing,
    familySizes: flags.progeny,
    adaptiveSizes: flags.adaptiveSizes ?? false,
    finishingBatch: flags.finishingBatch ?? null,
    crosses: flags.crosses ?? DEFAULT_SCENARIO.crosses,
    automaticCrosses: flags.crosses === undefined,
    seedsPerCross: flags.seedsPerCross ?? null,
    doubledHaploids: flags.doubledHaploids ?? false,
    lab: (own ?? labErrors ?? labMissing ?? labRetests) === undefined ? null : lab,
    interference: own === undefined ? NO_INTERFERENCE : USUAL_INTERFERENCE,
    maxGenerations: flags.maxGenerations,
    staged: impliesStages(flags) || (own?.staged === true && !testsByHand),
    secondStage: flags.secondStage,
  };
}

export function withPool<Result>(threads: number | undefined, use: (pool: Pool) => Promise<Result>): Promise<Result> {
  return withJobs((jobs) =>
    use({ poolSize: Math.min(threads ?? Infinity, jobs.poolSize), runInPool: jobs.runInPool.bind(jobs) }),
  );
}
