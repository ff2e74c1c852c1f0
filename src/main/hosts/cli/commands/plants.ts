import type { Command } from 'commander';
import { bestPlantsOf } from '../../../features/plants/best-plants.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions } from '../output.ts';
import { type PlantsFlags, printPlants } from '../plants-output.ts';
import { tellAssumptions } from '../recipients.ts';
import { actOnSubject, type Subject } from '../subject.ts';

async function plants({ forEachRecipient }: Subject, flags: PlantsFlags): Promise<void> {
  const lists = await forEachRecipient((own) => {
    tellAssumptions(own);
    return bestPlantsOf(own);
  });
  printPlants(lists, flags);
}

export function defineCommand(command: Command): void {
  command.option('--top <n>', 'how many plants to list (default: all)', wholeNumber(1));
  actOnSubject(addFormatOptions(command), plants, { byRecipient: true });
}
