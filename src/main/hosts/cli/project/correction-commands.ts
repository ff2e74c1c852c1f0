/** The commands that mend what is imported already. */
import { Argument, type Command, Option } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { countOf } from '../../../../core/text/numbers.ts';
import { type CallsChange, type Role, ROLES } from '../../../../shared/api/imports.ts';
import { tell } from '../messages.ts';
import { someText, wholeNumber } from '../options.ts';
import { withProject } from '../with-project.ts';
import { MOST_SSD_GENERATIONS } from '../../../../core/crop/crop.ts';
import { projectCommand } from './project-command.ts';

const MAP_ROLES = ['adds', 'replaces'] as const;

interface RoleFlags {
  generation?: string;
  before?: string;
  latest?: boolean;
}

export function confirm({ summary, changeId }: Pick<CallsChange, 'summary' | 'changeId'>): void {
  tell(changeId === null ? 'It was so already.' : `${summary}, as change ${changeId}.`);
}

function role(
  path: string,
  id: string,
  given: Role | 'adds' | 'replaces' | undefined,
  flags: RoleFlags,
): Promise<void> {
  const part = given === 'adds' || given === 'replaces' ? { addsToMap: given === 'adds' } : { role: given };
  const change = { id, ...part, batch: flags.generation, before: flags.latest ? null : flags.before };
  return withProject(path, {}, async (service) => confirm(await service.call('imports.change', change)));
}

function rename(path: string, what: string, from: string, to: string, flags: { relabel?: boolean }): Promise<void> {
  return withProject(path, {}, async (service) =>
    confirm(
      what === 'generation'
        ? await service.call('imports.rename', { from, to })
        : {
            ...(await service.call('field.renameSeason', { from, to, ...flags })),
            summary: `Renamed the season ${from} to ${to}`,
          },
    ),
  );
}

function exchange(path: string, what: string, names: string[], flags: { generation?: string }): Promise<void> {
  if (what === 'plates' ? names.length !== 2 : names.length % 2 === 1) {
    const wayOut = what === 'plates' ? 'Give the numbers of two imports.' : 'Give the plants in pairs.';
    throw new InputError({}, `An exchange of ${what} cannot have ${countOf(names.length, 'name')}.`, wayOut);
  }
  const pairs = names.flatMap((name, at): [string, string][] => (at % 2 === 0 ? [[name, names[at + 1]]] : []));
  const request = what === 'plates' ? { imports: pairs[0] } : { pairs, batch: flags.generation };
  return withProject(path, {}, async (service) => confirm(await service.call('imports.exchange', request)));
}

function addCross(
  path: string,
  family: string,
  {
    female,
    male,
    doubledHaploids = false,
    selfings,
  }: { female: string; male: string; doubledHaploids?: boolean; selfings?: number },
): Promise<void> {
  return withProject(path, {}, async (service) => {
    const { parentIds } = await service.call('field.parentage', {});
    const plant = [female, male].find((id) => !parentIds.includes(id));
    if (plant !== undefined) throw new InputError({ plant }, 'The project has no such plant.', 'Check the spelling.');
    const found = (await service.call('field.seedlingFamilies')).find(
      (each) => each.family.toLowerCase() === family.toLowerCase(),
    );
    if (found === undefined) {
      const cause = `No plants that lack a recorded cross have ids such as ${family}-001.`;
      throw new InputError({}, cause, 'For plants with other ids, use `set-parents`.');
    }
    const { season, plants } = found;
    const cross = { season, family, female, male, doubledHaploid: doubledHaploids, selfings, plants: plants.length };
    await service.call('field.addCross', cross);
    tell(`Recorded ${female} × ${male} as the parents of ${countOf(plants.length, 'plant')} of ${found.family}.`);
  });
}

export function addCorrectionCommands(parent: Command): void {
  projectCommand(parent, 'role', "change an import's role or generation")
    .argument('<import>', 'its number, as `info` lists it')
    .addArgument(new Argument('[role]', 'of calls, or of a map').choices([...ROLES, ...MAP_ROLES]))
    .option('--generation <name>', 'the generation that it joins or starts', someText)
    .option('--before <name>', 'put it before this generation')
    .addOption(new Option('--latest', 'put it after all others').conflicts('before'))
    .action(role);
  projectCommand(parent, 'rename', 'rename a generation or a season')
    .addArgument(new Argument('<what>', 'which of the two').choices(['generation', 'season']))
    .argument('<from>', 'its name')
    .argument('<to>', 'its new name')
    .option('--relabel', "give a season's families the new name too, if no labels are printed")
    .action(rename);
  projectCommand(parent, 'exchange', 'give exchanged samples, or two exchanged plates, back to their plants')
    .addArgument(new Argument('<what>', 'what was exchanged').choices(['samples', 'plates']))
    .argument('<names...>', 'plants in pairs, or the numbers of two imports whose rows pair off')
    .option('--generation <name>', 'where the samples were exchanged, if they were run more than once')
    .action(exchange);
  projectCommand(parent, 'add-cross', 'record the cross of seedlings that are imported already')
    .argument('<family>', 'the start of their ids, such as G3-2 for G3-2-017')
    .requiredOption('--female <id>', 'the female parent')
    .requiredOption('--male <id>', 'the male parent')
    .option('--selfings <n>', 'further generations of single-seed descent', wholeNumber(1, MOST_SSD_GENERATIONS))
    .option('--doubled-haploids', 'the progeny are doubled haploids')
    .action(addCross);
}
