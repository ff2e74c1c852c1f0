import type { Command } from 'commander';

/** A subcommand whose first argument is the project's file. */
export function projectCommand(parent: Command, name: string, summary: string): Command {
  return parent.command(name).description(summary).argument('<project>', 'the .crosswise file');
}
