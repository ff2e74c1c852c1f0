import type { Command } from 'commander';

export interface ListedCommand {
  name: string;
  summary: string;
  /** It is also `project NAME`. */
  takesProject?: true;
  /** Only the command that runs is loaded, which keeps start-up short. */
  load: () => Promise<{ defineCommand: (command: Command, all: ListedCommand[]) => void | Promise<void> }>;
}
