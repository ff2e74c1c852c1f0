import type { Command } from 'commander';
import { historyTable } from '../../../features/export/history-table.ts';
import { tell } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions, type FormatOptions, printResult } from '../output.ts';
import { withProject, withService } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

function history(path: string, flags: FormatOptions): Promise<void> {
  return withProject(path, { readOnly: true }, async ({ context }) => {
    const changes = context.projects.current().history().reverse();
    printResult({ json: { changes }, table: historyTable(changes) }, flags);
  });
}

function undo(path: string, changeId: number): Promise<void> {
  return withProject(path, {}, async (service) => {
    const { id, summary } = await service.call('history.undo', { id: changeId });
    tell(`${summary}, as change ${id}.`);
  });
}

function backUp(path: string): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    tell(`Made ${(await service.call('backups.create')).path}.`);
  });
}

function backups(path: string, flags: FormatOptions): Promise<void> {
  return withService(async (service) => {
    const { folder, backups } = await service.call('backups.list', { path });
    const rows = backups.map(({ id, changeId, bytes }) => [id, changeId, bytes]);
    const text = backups.length === 0 ? `There are no backups in ${folder}.` : undefined;
    printResult({ json: { folder, backups }, table: { header: ['backup', 'change', 'bytes'], rows }, text }, flags);
  });
}

function restore(path: string, id: string): Promise<void> {
  return withProject(path, {}, async (service) => {
    const { changeId } = await service.call('backups.restore', { id });
    tell(changeId === null ? 'The project is already as in that backup.' : `Restored it, as change ${changeId}.`);
  });
}

function recover(path: string, id: string | undefined): Promise<void> {
  return withService(async (service) => tell(`Made ${(await service.call('backups.recover', { path, id })).path}.`));
}

export function addHistoryCommands(parent: Command): void {
  addFormatOptions(projectCommand(parent, 'history', 'list every change')).action(history);
  projectCommand(parent, 'undo', 'take back a change; undoing an undo redoes it')
    .argument('<change>', 'its number, as `history` lists it', wholeNumber(1))
    .action(undo);
  projectCommand(parent, 'backup', 'make a backup that is never pruned').action(backUp);
  addFormatOptions(projectCommand(parent, 'backups', 'list the backups')).action(backups);
  projectCommand(parent, 'restore', 'bring the project back to a backup, as a change that can be undone')
    .argument('<backup>', 'its name, as `backups` lists it')
    .action(restore);
  projectCommand(parent, 'recover', 'copy a backup of a damaged or lost project to a new file beside it')
    .argument('[backup]', 'its name (default: the latest that is sound)')
    .action(recover);
}
