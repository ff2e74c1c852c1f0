import { type Command, Option } from 'commander';
import { callsToRetest } from '../../../../core/advice/retests.ts';
import { type Method, METHODS, type Ranking } from '../../../../core/scores/cross.ts';
import { DEFAULT_FAMILY_SIZE } from '../../../../core/scores/recommended.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { MOST_CROSSES, type RankSettings } from '../../../../shared/schemas/ranking.ts';
import type { Analysis } from '../../../pipeline/analysis.ts';
import { milpRankingOf } from '../../../pipeline/solver.ts';
import { DECISIONS, SETTINGS } from '../../../project/kinds/programme.ts';
import { provenanceOf } from '../../../project/provenance.ts';
import { tell, warn } from '../messages.ts';
import { someText, wholeNumber } from '../options.ts';
import { addFormatOptions, type FormatOptions } from '../output.ts';
import { MOST_RETESTS, type PrintedRanking, printRankings } from '../ranking-output.ts';
import { tellAssumptions } from '../recipients.ts';
import { actOnSubject, isInProject, type Subject } from '../subject.ts';
import { remarksOnParents } from '../../../pipeline/traits.ts';

interface RankFlags extends FormatOptions {
  method?: Method;
  selfing?: boolean;
  top?: number;
  progeny?: number;
  retestsFor: number;
  solver?: 'search' | 'milp';
  save?: string;
}

function statedSettings({ method, selfing, top, progeny, solver }: RankFlags): Partial<RankSettings> {
  if (solver !== 'milp') return { method, selfing, top, familySize: progeny };
  if (method !== undefined && method !== 'water-pipe') {
    throw new InputError(
      {},
      `The paper's integer programme maximises the water pipe, not ${method}.`,
      'Use --method water-pipe, or leave out --solver.',
    );
  }
  return { method: 'water-pipe', selfing, top: top ?? 1 };
}

async function solveByMilp(analysis: Analysis, options: RankSettings): Promise<Ranking> {
  const { cutShort, ...ranking } = await milpRankingOf(analysis, options);
  if (cutShort)
    warn('The list ends where the values fall below what the solver resolves. Leave out --solver for the rest.');
  return ranking;
}

async function rank({ analysis, file, stored, forEachRecipient }: Subject, flags: RankFlags): Promise<void> {
  const options = analysis.rankSettings(statedSettings(flags));
  const rankings = await forEachRecipient(async (own): Promise<PrintedRanking> => {
    tellAssumptions(own);
    const { crosses, pairs, obstacles } = flags.solver === 'milp' ? await solveByMilp(own, options) : own.rank(options);
    if (pairs === 0) {
      const remarks = remarksOnParents(own, []);
      const wayOut =
        remarks.length > 0
          ? `${remarks.join(' ')} Ask for less.`
          : `${stored ? "Check the plants' marks" : 'Add plants'}, name a recipient, or allow selfing.`;
      throw new InputError({ file }, 'There are no two plants to cross.', wayOut);
    }
    if (stored !== undefined && flags.save !== undefined && crosses.length > 0) {
      const [title, provenance] = [flags.save, provenanceOf(stored.project)];
      const decidedAt = new Date().toISOString();
      stored.project.change('decision', `Saved "${title}"`, (edit) =>
        edit.add(DECISIONS, { title, note: '', decidedAt, chosen: [], options, crosses, provenance }),
      );
      tell(`Saved as "${title}".`);
    }
    const inference = own.inference();
    const retests = callsToRetest(inference, crosses.slice(0, flags.retestsFor), MOST_RETESTS);
    const remarks = remarksOnParents(own, crosses);
    for (const remark of remarks) tell(`note: ${remark}`);
    const assumptions = [...inference.assumptions, ...remarks];
    return { crosses, method: options.method, pairs, obstacles, assumptions, retests };
  });
  printRankings(rankings, flags);
}

export function defineCommand(command: Command): void {
  const inProject = isInProject(command);
  const { method, top } = SETTINGS.initial.ranking;
  const orElse = (usual: string | number): string => `(default: ${inProject ? "the project's setting" : usual})`;
  command
    .addOption(new Option('--method <method>', `what to rank by ${orElse(method)}`).choices(METHODS))
    .option('--selfing', `include the cross of a plant with itself ${orElse('yes')}`)
    .option('--no-selfing', 'leave it out')
    .option(
      '--top <n>',
      `how many crosses to list ${orElse(`${top}, or 1 with --solver milp`)}`,
      wholeNumber(1, inProject ? MOST_CROSSES : Infinity),
    )
    .option(
      '--progeny <n>',
      `plants in the next generation, for recommended to see a finish ${orElse(DEFAULT_FAMILY_SIZE)}`,
      wholeNumber(1),
    )
    .option('--retests-for <n>', 'list the doubtful calls for this many of the best crosses', wholeNumber(0), 1)
    .addOption(
      inProject
        ? new Option('--save <title>', 'keep the ranking in the history').argParser(someText)
        : new Option('--solver <solver>', "milp is the paper's Appendix B, for the water pipe")
            .choices(['search', 'milp'])
            .default('search'),
    );
  actOnSubject(addFormatOptions(command), rank, { byRecipient: true });
}
