import { type Command, Option } from 'commander';
import { MAP_FUNCTIONS } from '../../../../core/formats/choices.ts';
import type { Goal } from '../../../../core/goal/goal.ts';
import { listNames, nameResolver } from '../../../../core/text/names.ts';
import { POPULATION_TYPES, type PopulationType } from '../../../../core/population/programme.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import type { Settings } from '../../../../shared/schemas/project.ts';
import { numberBetween, repeated } from '../options.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult } from '../output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';
import { describeFurtherOptions, statedOptions } from '../../../../core/goal/options.ts';
import { clearingFlags, goalChoicesOf, type GoalFlags, goalFlags } from '../goal-flags.ts';
import { listTargets, sortTargets } from '../../../../core/formats/assemble/goal.ts';
import type { ListedTarget } from '../../../../core/formats/input-file.ts';
import { recipientsOf, withElites, withRecipients } from '../../../../core/goal/recipients.ts';
import { cropFlags, type CropFlags, cropOfFlags, date } from '../crop-flags.ts';
import { describeCrop } from '../../../../core/crop/describe.ts';

interface Flags extends GoalFlags, FormatOptions {
  removeTarget?: string[];
}

interface SettingsFlags extends CropFlags, FormatOptions {
  /** False after `--no-deadline`. */
  deadline?: string | false;
  errorRate?: number | 'auto';
  population?: PopulationType;
  cmPerMb?: number;
  mapFunction?: NonNullable<Settings['mapFunction']>;
}

function asksForChange({ json: _json, csv: _csv, ...others }: FormatOptions): boolean {
  return Object.keys(others).length > 0;
}

function changedGoal(goal: Goal, flags: Flags, plants: string[]): Goal {
  const { removeTarget = [] } = flags;
  const names = listTargets(goal).map(({ name }) => name);
  const unknown = removeTarget.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError({ target: unknown }, 'The goal has no such target.', `It has ${listNames(names) || 'none'}.`);
  }
  const spellingOf = nameResolver(plants);
  const spelled = (name: string): string => spellingOf(name) ?? name;
  const recipient = flags.recipient === undefined ? goal.recipient : spelled(flags.recipient);
  const donors = [...new Set(flags.donor?.map(spelled) ?? goal.donors)].filter((donor) => donor !== recipient);
  const { targets, avoid } = sortTargets(listTargets(goal).filter(({ name }) => !removeTarget.includes(name)));
  const kept = flags.alsoParent ? { keptParents: flags.alsoParent.map(spelled) } : {};
  const changed = { ...goal, donors, targets, avoid, ...statedOptions(goalChoicesOf(flags)), ...kept };
  if (flags.cytoplasm) changed.cytoplasm = spelled(flags.cytoplasm);
  if (flags.elite !== undefined) return withElites(changed, flags.elite.map(spelled));
  if (flags.recipients !== undefined) return withRecipients(changed, flags.recipients.map(spelled));
  return flags.recipient === undefined || recipient === null ? changed : withRecipients(changed, [recipient]);
}

function targetRow(target: ListedTarget): string[] {
  const inCm =
    target.kind === 'interval' ? `${target.chromosome}: ${target.startCm} to ${target.endCm} cM` : target.marker;
  const inMb = target.megabases && `${target.megabases.join(' to ')} Mb`;
  const place = target.awaitsMap ? `${inMb}, which no map places` : inMb ? `${inCm} (${inMb})` : inCm;
  const wanted = target.kind === 'allele' ? `allele ${target.allele}` : `from ${target.sources.join(' or ')}`;
  return [
    target.name,
    place,
    target.avoid ? `not ${wanted}` : target.priority === 'optional' ? `${wanted}, if possible` : wanted,
  ];
}

function goal(path: string, flags: Flags): Promise<void> {
  return withProject(path, { readOnly: !asksForChange(flags) }, async (service) => {
    if (asksForChange(flags)) {
      const plants = (await service.call('goal.choices')).plants.map(({ id }) => id);
      await service.call('goal.set', changedGoal(await service.call('goal.get'), flags, plants));
    }
    const json = await service.call('goal.get');
    const table = { header: ['target', 'place', 'wanted'], rows: listTargets(json).map(targetRow) };
    const text = [
      `Recipient:   ${
        recipientsOf(json)
          .map(({ name }) => name)
          .join(', ') || 'none yet'
      }`,
      `Donors:      ${json.donors.join(', ') || "the targets' sources"}`,
      `Background:  ${json.recipient === null ? 'none, until there is a recipient' : json.background}`,
      `Window:      ${json.windowCm} cM`,
      ...describeFurtherOptions(json),
      '',
      json.targets.length > 0 ? alignedText(table) : 'There are no targets yet. Import a file of them.',
    ].join('\n');
    printResult({ json, table, text }, flags);
  });
}

function settings(path: string, flags: SettingsFlags): Promise<void> {
  return withProject(path, { readOnly: !asksForChange(flags) }, async (service) => {
    const { population: populationType, mapFunction, cmPerMb } = flags;
    const errorRate = flags.errorRate === 'auto' ? null : flags.errorRate;
    const before = await service.call('project.settings');
    const crop = cropOfFlags(flags, before.crop) ?? (flags.crop === false ? null : undefined);
    const { start, deadline } = flags;
    const dates =
      (start ?? deadline) === undefined ? undefined : { start, deadline: deadline === false ? null : deadline };
    if (asksForChange(flags))
      await service.call('project.setSettings', { errorRate, populationType, mapFunction, cmPerMb, crop, dates });
    const json = await service.call('project.settings');
    const rows = [
      ['error-rate', String(json.errorRate ?? 'auto')],
      ['population', json.populationType],
      ['map-function', json.mapFunction ?? "the map's own"],
      ...(json.cmPerMb ? [['cm-per-mb', String(json.cmPerMb)]] : []),
      ...describeCrop(json.crop, json.calendar),
    ];
    printResult({ json, table: { header: ['setting', 'value'], rows } }, flags);
  });
}

export function addGoalCommands(parent: Command): void {
  const command = projectCommand(parent, 'goal', 'show or change the goal; targets come through `import`');
  for (const option of [...goalFlags(), ...clearingFlags()]) command.addOption(option);
  addFormatOptions(command)
    .option('--remove-target <name>', 'take a target out of the goal (repeatable)', repeated)
    .action(goal);
  const ofSettings = projectCommand(parent, 'settings', 'show or change the crop, and how calls are interpreted');
  for (const option of cropFlags()) ofSettings.addOption(option);
  addFormatOptions(ofSettings)
    .option('--no-crop', 'forget the crop')
    .option('--deadline <date>', 'when the trial needs the lines', date)
    .option('--no-deadline', 'forget the deadline')
    .option('--error-rate <rate>', 'share of wrong calls, or auto to estimate it for each import', (text) =>
      text === 'auto' ? text : numberBetween(0, 0.25)(text),
    )
    .addOption(new Option('--population <type>', 'how plants with no pedigree descend').choices(POPULATION_TYPES))
    .addOption(new Option('--map-function <name>', 'turns cM into recombination').choices(MAP_FUNCTIONS))
    .option('--cm-per-mb <rate>', 'turns physical positions into cM', numberBetween(0.001))
    .action(settings);
}
