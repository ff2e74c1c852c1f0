import type { Command } from 'commander';
import { addCheckCommands } from '../project/check-commands.ts';
import { addCorrectionCommands } from '../project/correction-commands.ts';
import { addExportCommand } from '../project/export-command.ts';
import { addFileCommands } from '../project/file-commands.ts';
import { addGoalCommands } from '../project/goal-commands.ts';
import { addHistoryCommands } from '../project/history-commands.ts';
import { addImportCommands } from '../project/import-commands.ts';
import { addMarkCommand } from '../project/mark-command.ts';
import { addReportCommands } from '../project/report-commands.ts';
import { addRecipientCommands } from '../project/recipient-commands.ts';
import { projectCommand } from '../project/project-command.ts';
import type { ListedCommand } from '../listed-command.ts';

export async function defineCommand(command: Command, all: ListedCommand[]): Promise<void> {
  addFileCommands(command);
  addImportCommands(command);
  addCorrectionCommands(command);
  addGoalCommands(command);
  addRecipientCommands(command);
  for (const { name, summary, load } of all.filter(({ takesProject }) => takesProject))
    await (await load()).defineCommand(projectCommand(command, name, summary), all);
  addCheckCommands(command);
  addMarkCommand(command);
  addExportCommand(command);
  addReportCommands(command);
  addHistoryCommands(command);
}
