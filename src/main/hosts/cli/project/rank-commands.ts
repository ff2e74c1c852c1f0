import { Argument, type Command, Option } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { type Method, METHODS } from '../../../../core/scores/cross.ts';
import { PLANT_STATUSES, type PlantStatus } from '../../../../shared/schemas/project.ts';
import { MOST_CROSSES } from '../../../../shared/schemas/ranking.ts';
import { showProgress, tell } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions, type FormatOptions } from '../output.ts';
import { MOST_RETESTS, type PrintedRanking, printRankings } from '../ranking-output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';
import { forEachInProject, oneRecipientFlag } from '../recipients.ts';
import type { Service } from '../../../service/service.ts';

interface RankFlags extends FormatOptions {
  method?: Method;
  selfing?: boolean;
  top?: number;
  progeny?: number;
  retestsFor: number;
  save?: string;
  recipient?: string;
}

async function rankingOf(service: Service, path: string, flags: RankFlags): Promise<PrintedRanking> {
  const { method, selfing, top, progeny: familySize } = flags;
  const given = { method, selfing, top, familySize };
  const ranking = await service.call('ranking.get', given, { onProgress: showProgress });
  const { crosses, options, pairs, obstacles, assumptions, generation } = ranking;
  if (pairs === 0) {
    const cause = `${generation} has no two plants that can be crossed.`;
    throw new InputError({ file: path }, cause, "Check the plants' marks, name a recipient, or allow selfing.");
  }
  for (const assumption of assumptions) tell(`note: ${assumption}`);
  const best = crosses.slice(0, flags.retestsFor);
  const retests = await service.call('ranking.retests', { crosses: best, limit: MOST_RETESTS });
  if (flags.save !== undefined && crosses.length > 0) {
    await service.call('ranking.save', { title: flags.save, options: given });
    tell(`Saved as "${flags.save}".`);
  }
  return { crosses, method: options.method, pairs, obstacles, assumptions, retests };
}

function rank(path: string, flags: RankFlags): Promise<void> {
  return withProject(path, { readOnly: flags.save === undefined }, async (service) => {
    printRankings(await forEachInProject(service, flags.recipient, () => rankingOf(service, path, flags)), flags);
  });
}

function mark(path: string, status: PlantStatus, plants: string[], { note }: { note?: string }): Promise<void> {
  return withProject(path, {}, async (service) => {
    const { changeId } = await service.call('population.mark', { plants, status, note });
    tell(changeId === null ? 'They were so already.' : `Marked them, as change ${changeId}.`);
  });
}

export function addRankCommands(parent: Command): void {
  addFormatOptions(projectCommand(parent, 'rank', "rank the latest generation's crosses, as the window does"))
    .addOption(new Option('--method <method>', "what to rank by (default: the project's setting)").choices(METHODS))
    .option('--selfing', 'include the cross of a plant with itself')
    .option('--no-selfing', 'leave it out')
    .option('--top <n>', 'how many crosses to list', wholeNumber(1, MOST_CROSSES))
    .option('--progeny <n>', 'plants in the next generation, for recommended to see a finish', wholeNumber(1))
    .option('--retests-for <n>', 'list the doubtful calls for this many of the best crosses', wholeNumber(0), 1)
    .addOption(oneRecipientFlag())
    .option('--save <title>', 'keep the ranking in the history')
    .action(rank);
  projectCommand(parent, 'mark', 'say which plants are dead, or can only be male or female')
    .addArgument(new Argument('<status>', 'what they are').choices(PLANT_STATUSES))
    .argument('<plants...>', 'their ids')
    .option('--note <text>', 'a note on each')
    .action(mark);
}
