import type { Command } from 'commander';
import { addCheckCommands } from '../project/check-commands.ts';
import { addExportCommand } from '../project/export-command.ts';
import { addFileCommands } from '../project/file-commands.ts';
import { addGoalCommands } from '../project/goal-commands.ts';
import { addHistoryCommands } from '../project/history-commands.ts';
import { addImportCommands } from '../project/import-commands.ts';
import { addPanelCommand } from '../project/panel-command.ts';
import { addRankCommands } from '../project/rank-commands.ts';
import { addReportCommands } from '../project/report-commands.ts';
import { addRecipientCommands } from '../project/recipient-commands.ts';
import { addPlantsCommand } from '../project/plants-command.ts';
import { addOrderCommand } from '../project/order-command.ts';

export function defineCommand(command: Command): void {
  addFileCommands(command);
  addImportCommands(command);
  addGoalCommands(command);
  addRecipientCommands(command);
  addPanelCommand(command);
  addCheckCommands(command);
  addOrderCommand(command);
  addRankCommands(command);
  addPlantsCommand(command);
  addExportCommand(command);
  addReportCommands(command);
  addHistoryCommands(command);
}
