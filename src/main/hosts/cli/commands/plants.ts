import type { Command } from 'commander';
import { bestPlantsOf } from '../../../features/plants/best-plants.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions } from '../output.ts';
import { type PlantsFlags, printPlants } from '../plants-output.ts';
import { forEachRecipient, tellAssumptions } from '../recipients.ts';

async function plants(flags: InputFlags & PlantsFlags): Promise<void> {
  const lists = await forEachRecipient(await loadAnalysis(flags), (analysis) => {
    tellAssumptions(analysis);
    return bestPlantsOf(analysis);
  });
  printPlants(lists, flags);
}

export function defineCommand(command: Command): void {
  command.option('--top <n>', 'how many plants to list (default: all)', wholeNumber(1));
  addInputFlags(addFormatOptions(command)).action(plants);
}
