import type { Command } from 'commander';
import { addExportCommand } from '../project/export-command.ts';
import { addFileCommands } from '../project/file-commands.ts';
import { addGoalCommands } from '../project/goal-commands.ts';
import { addHistoryCommands } from '../project/history-commands.ts';
import { addImportCommands } from '../project/import-commands.ts';
import { addRankCommands } from '../project/rank-commands.ts';

export function defineCommand(command: Command): void {
  addFileCommands(command);
  addImportCommands(command);
  addGoalCommands(command);
  addRankCommands(command);
  addExportCommand(command);
  addHistoryCommands(command);
}
