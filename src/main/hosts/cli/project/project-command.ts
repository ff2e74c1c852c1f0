import { statSync } from 'node:fs';
import type { Command } from 'commander';
import { withProjectExtension } from '../../../project-name.ts';

/** `create maize` makes maize.crosswise, so `maize` names it from then on. */
function projectPath(given: string): string {
  return statSync(given, { throwIfNoEntry: false })?.isFile() ? given : withProjectExtension(given);
}

/** A subcommand whose first argument is the project's file. */
export function projectCommand(parent: Command, name: string, summary: string): Command {
  return parent.command(name).description(summary).argument('<project>', 'the .crosswise file', projectPath);
}
