import type { Command } from 'commander';
import { showProgress, tell } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { addFormatOptions } from '../output.ts';
import { type PlantsFlags, printPlants } from '../plants-output.ts';
import { forEachInProject, oneRecipientFlag } from '../recipients.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

function plants(path: string, flags: PlantsFlags & { recipient?: string }): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    const lists = await forEachInProject(service, flags.recipient, async () => {
      const list = await service.call('population.best', undefined, { onProgress: showProgress });
      for (const assumption of list.assumptions) tell(`note: ${assumption}`);
      return list;
    });
    printPlants(lists, flags);
  });
}

export function addPlantsCommand(parent: Command): void {
  addFormatOptions(projectCommand(parent, 'plants', 'list the plants that can be crossed, nearest to the goal first'))
    .option('--top <n>', 'how many plants to list (default: all)', wholeNumber(1))
    .addOption(oneRecipientFlag())
    .action(plants);
}
