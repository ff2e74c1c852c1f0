import { type Command, Option } from 'commander';
import { callsToRetest } from '../../../../core/advice/retests.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { type Method, METHODS, type Ranking, type RankOptions } from '../../../../core/scores/cross.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../../core/scores/recommended.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { warn } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions, type FormatOptions } from '../output.ts';
import { MOST_RETESTS, type PrintedRanking, printRankings } from '../ranking-output.ts';
import type { Analysis } from '../../../pipeline/analysis.ts';
import { milpRankingOf } from '../../../pipeline/solver.ts';
import { forEachRecipient, tellAssumptions } from '../recipients.ts';

interface RankFlags extends InputFlags, FormatOptions {
  method?: Method;
  selfing: boolean;
  top?: number;
  progeny: number;
  solver: 'search' | 'milp';
  retestsFor: number;
}

const DEFAULT_TOP = 100;

function rankOptionsOf({ method, selfing, top, progeny, solver }: RankFlags): RankOptions {
  if (solver === 'search')
    return { method: method ?? 'recommended', selfing, top: top ?? DEFAULT_TOP, familySize: progeny };
  if (method !== undefined && method !== 'water-pipe') {
    throw new InputError(
      {},
      `The paper's integer programme maximises the water pipe, not ${method}.`,
      'Use --method water-pipe, or leave out --solver.',
    );
  }
  return { method: 'water-pipe', selfing, top: top ?? 1 };
}

async function solveByMilp(analysis: Analysis, options: RankOptions): Promise<Ranking> {
  const { cutShort, ...ranking } = await milpRankingOf(analysis, options);
  if (cutShort)
    warn('The list ends where the values fall below what the solver resolves. Leave out --solver for the rest.');
  return ranking;
}

async function rankingOf(analysis: Analysis, options: RankOptions, flags: RankFlags): Promise<PrintedRanking> {
  tellAssumptions(analysis);
  const inference = analysis.inference();
  const { crosses, pairs, obstacles } =
    flags.solver === 'milp' ? await solveByMilp(analysis, options) : analysis.rank(options);
  if (pairs === 0) {
    throw new InputError(
      { file: flags.genotypes.at(-1) },
      'There are no two plants to cross.',
      'Add plants, name a recipient, or allow selfing.',
    );
  }
  const retests = callsToRetest(inference, crosses.slice(0, flags.retestsFor), MOST_RETESTS);
  return { crosses, method: options.method, pairs, obstacles, assumptions: inference.assumptions, retests };
}

async function rank(flags: RankFlags): Promise<void> {
  const options = rankOptionsOf(flags);
  printRankings(await forEachRecipient(await loadAnalysis(flags), (own) => rankingOf(own, options, flags)), flags);
}

export function defineCommand(command: Command): void {
  command
    .addOption(new Option('--method <method>', 'what to rank by (default: recommended)').choices(METHODS))
    .option('--no-selfing', 'leave out the cross of a plant with itself')
    .option('--top <n>', `how many crosses to list (default: ${DEFAULT_TOP}, or 1 with --solver milp)`, wholeNumber(1))
    .option(
      '--progeny <n>',
      'plants in the next generation, for recommended to see a finish',
      wholeNumber(1),
      DEFAULT_FAMILY_SIZE,
    )
    .option('--retests-for <n>', 'list the doubtful calls for this many of the best crosses', wholeNumber(0), 1)
    .addOption(
      new Option('--solver <solver>', "milp is the paper's Appendix B, for the water pipe")
        .choices(['search', 'milp'])
        .default('search'),
    );
  addInputFlags(addFormatOptions(command)).action(rank);
}
