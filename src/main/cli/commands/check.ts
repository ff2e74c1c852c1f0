import type { Command } from 'commander';

export function defineCommand(command: Command): void {
  command.action(() => command.help({ error: true }));
}
