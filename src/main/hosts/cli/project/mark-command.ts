import { Argument, type Command } from 'commander';
import { PLANT_STATUSES, type PlantStatus } from '../../../../shared/schemas/project.ts';
import { tell } from '../messages.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

function mark(path: string, status: PlantStatus, plants: string[], { note }: { note?: string }): Promise<void> {
  return withProject(path, {}, async (service) => {
    const { changeId } = await service.call('population.mark', { plants, status, note });
    tell(changeId === null ? 'They were so already.' : `Marked them, as change ${changeId}.`);
  });
}

export function addMarkCommand(parent: Command): void {
  projectCommand(parent, 'mark', 'say which plants are dead, or can only be male or female')
    .addArgument(new Argument('<status>', 'what they are').choices(PLANT_STATUSES))
    .argument('<plants...>', 'their ids')
    .option('--note <text>', 'a note on each')
    .action(mark);
}
