import type { Command } from 'commander';
import { addFileCommands } from '../project/file-commands.ts';
import { addGoalCommands } from '../project/goal-commands.ts';
import { addHistoryCommands } from '../project/history-commands.ts';
import { addImportCommands } from '../project/import-commands.ts';

export function defineCommand(command: Command): void {
  addFileCommands(command);
  addImportCommands(command);
  addGoalCommands(command);
  addHistoryCommands(command);
}
