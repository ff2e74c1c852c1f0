import { Argument, type Command, Option } from 'commander';
import { ACTION_KINDS, FINDING_KINDS, type FindingKind } from '../../../../core/checks/finding.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import type { ListedFinding } from '../../../../shared/api/checks.ts';
import { showProgress } from '../messages.ts';
import { addFormatOptions, type FormatOptions, printResult } from '../output.ts';
import { withProject } from '../with-project.ts';
import { confirm } from './correction-commands.ts';
import { projectCommand } from './project-command.ts';
import { tagged } from '../recipients.ts';
import { subjectOfProject } from '../subject.ts';
import type { CallOutput } from '../../../../shared/api/calls.ts';

const RESOLUTIONS = [...ACTION_KINDS, 'accept', 'reopen'] as const;
type Resolution = (typeof RESOLUTIONS)[number];

const PROGRESS = { onProgress: showProgress };

function offers({ accepted, actions }: ListedFinding, action: Resolution): boolean {
  if (action === 'reopen') return accepted;
  return !accepted && (action === 'accept' || actions.some(({ kind }) => kind === action));
}

function resolve(path: string, action: Resolution, ids: string[], { kind }: { kind?: FindingKind }): Promise<void> {
  return withProject(path, {}, async (service) => {
    const list = (): Promise<CallOutput<'checks.list'>> => service.call('checks.list', undefined, PROGRESS);
    const listed =
      kind === undefined
        ? []
        : tagged(await subjectOfProject(service, path).forEachRecipient(list), (each) => each.findings);
    const ofKind = listed.filter((each) => each.kind === kind && offers(each, action));
    const findings = [...ids, ...ofKind.map(({ id }) => id)];
    if (findings.length === 0) {
      const cause = kind === undefined ? 'No finding is named.' : `No finding of the kind ${kind} offers ${action}.`;
      throw new InputError({ file: path }, cause, 'Give ids that `crosswise project check` lists, or their --kind.');
    }
    confirm(
      action === 'reopen'
        ? await service.call('checks.reopen', { findings })
        : await service.call('checks.resolve', { findings, action }, PROGRESS),
    );
  });
}

function exclude(path: string, what: 'plants' | 'markers', names: string[]): Promise<void> {
  return withProject(path, {}, async (service) => confirm(await service.call('checks.exclude', { [what]: names })));
}

function setParents(path: string, plants: string[], flags: { parent1: string; parent2: string }): Promise<void> {
  const parents = { parent1: flags.parent1 || null, parent2: flags.parent2 || null };
  return withProject(path, {}, async (service) =>
    confirm(await service.call('checks.setParents', { plants, ...parents })),
  );
}

function corrections(path: string, flags: FormatOptions): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    const listed = await service.call('checks.corrections');
    const table = { header: ['id', 'correction'], rows: listed.map(({ id, description }) => [id, description]) };
    printResult(
      { json: { corrections: listed }, table, text: listed.length === 0 ? 'No corrections.' : undefined },
      flags,
    );
  });
}

function withdraw(path: string, ids: string[]): Promise<void> {
  return withProject(path, {}, async (service) => confirm(await service.call('checks.withdraw', { corrections: ids })));
}

export function addCheckCommands(parent: Command): void {
  projectCommand(parent, 'resolve', 'act on findings of the checks')
    .addArgument(new Argument('<action>', 'one that the findings offer, or accept or reopen').choices(RESOLUTIONS))
    .argument('[findings...]', 'their ids, as `check` lists them')
    .addOption(new Option('--kind <kind>', 'every finding of this kind that offers the action').choices(FINDING_KINDS))
    .action(resolve);
  projectCommand(parent, 'exclude', 'leave plants or markers out of every analysis')
    .addArgument(new Argument('<what>', 'what the names are').choices(['plants', 'markers']))
    .argument('<names...>', 'their names')
    .action(exclude);
  projectCommand(parent, 'set-parents', 'correct the parents of plants')
    .argument('<plants...>', 'their ids')
    .requiredOption('--parent1 <id>', 'the female parent, or "" if it is not known')
    .requiredOption('--parent2 <id>', 'the male parent, or "" if it is not known')
    .action(setParents);
  addFormatOptions(projectCommand(parent, 'corrections', 'list the corrections in force')).action(corrections);
  projectCommand(parent, 'withdraw', 'take back single corrections')
    .argument('<corrections...>', 'their ids, as `corrections` lists them')
    .action(withdraw);
}
