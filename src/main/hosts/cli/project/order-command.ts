import type { Command } from 'commander';
import { addLabFlags, type LabFlags, statedTerms } from '../lab-flags.ts';
import { showProgress, tell } from '../messages.ts';
import { addOrderOutputFlags, type OrderOutputFlags, printOrder } from '../order-output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

interface OrderFlags extends LabFlags, OrderOutputFlags {
  save?: boolean;
}

function order(path: string, flags: OrderFlags): Promise<void> {
  return withProject(path, { readOnly: !flags.save }, async (service) => {
    const query = { terms: statedTerms(flags), secondStage: flags.secondStage };
    await printOrder(await service.call('order.get', query, { onProgress: showProgress }), flags);
    if (!flags.save) return;
    await service.call('order.setTerms', query.terms);
    tell('The project keeps these terms of the lab.');
  });
}

export function addOrderCommand(parent: Command): void {
  const command = projectCommand(parent, 'order', 'say which plants and markers to send to the lab next');
  addOrderOutputFlags(addLabFlags(command, ['--panel']))
    .option('--save', "keep the lab's terms that are given, in place of the project's")
    .action(order);
}
