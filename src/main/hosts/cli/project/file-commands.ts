import { type Command, Option } from 'commander';
import { EXAMPLE_IDS } from '../../../../core/simulation/examples/examples.ts';
import type { ProjectSummary } from '../../../../shared/api/project.ts';
import { withExtension } from '../../../project/paths.ts';
import { summarise } from '../../../project/summary.ts';
import { tell } from '../messages.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult } from '../output.ts';
import { withProject, withService } from '../with-project.ts';
import { type CropFlags, cropFlags, cropOfFlags } from '../crop-flags.ts';
import { refuseImpossible } from '../../../../core/advice/impossible-settings.ts';
import { importRow, importTable } from './import-rows.ts';
import { projectCommand } from './project-command.ts';

function create(file: string, { example, ...flags }: CropFlags & { example?: string }): Promise<void> {
  const crop = cropOfFlags(flags);
  if (crop !== null) refuseImpossible({ crop, goal: {} });
  const path = withExtension(file);
  return withService(async (service) => {
    if (example === undefined) await service.context.projects.create(path);
    else await service.call('project.openExample', { id: example, path });
    if (crop !== null) await service.call('project.setSettings', { crop });
    if (flags.start !== undefined) await service.call('project.setSettings', { dates: { start: flags.start } });
    tell(`Made ${path}.`);
  });
}

function describe({
  name,
  simulated,
  batches,
  plants,
  hasMap,
  recipient,
  recipients,
  targets,
}: ProjectSummary): string {
  return [
    `Project:    ${name}${simulated ? ' (simulated plants)' : ''}`,
    `Plants:     ${plants}`,
    `Ranked:     ${batches.findLast(({ retest }) => !retest)?.name ?? 'nothing yet'}`,
    `Map:        ${hasMap ? 'yes' : 'none yet'}`,
    `Recipient:  ${recipients.map((each) => each.name).join(', ') || (recipient ?? 'none yet')}`,
    `Targets:    ${targets}`,
  ].join('\n');
}

function info(path: string, flags: FormatOptions): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    const summary = summarise(service.context.projects.current());
    const { name, description, simulated, plants, markers, hasMap, recipient, targets, batches } = summary;
    const imports = (await service.call('imports.list')).map(importRow);
    const table = importTable(imports);
    const json = {
      name,
      description,
      simulated,
      plants,
      markers,
      hasMap,
      recipient,
      targets,
      generations: batches,
      imports,
    };
    const text = `${describe(summary)}\n\n${imports.length > 0 ? alignedText(table) : ''}`;
    printResult({ json, table, text }, flags);
  });
}

export function addFileCommands(parent: Command): void {
  const creating = projectCommand(parent, 'create', 'make a new project file');
  for (const option of cropFlags()) creating.addOption(option);
  creating
    .addOption(new Option('--example <id>', 'fill it with a simulated programme').choices(EXAMPLE_IDS))
    .action(create);
  addFormatOptions(projectCommand(parent, 'info', 'say what the project holds, and list its imports')).action(info);
}
