import { inspect } from 'node:util';
import { Command, CommanderError } from 'commander';
import { InputError } from '../../../core/text/input-error.ts';
import { isProjectName } from '../../project-name.ts';
import { VERSION } from '../../version.ts';
import { COMMANDS } from './command-list.ts';
import { tell } from './messages.ts';

const BAD_INPUT = 1;
const OWN_FAULT = 70;

/** `crosswise`, `crosswise --browser` and `crosswise maize.crosswise` all mean `open`. */
function withDefaultCommand(args: string[]): string[] {
  const [first] = args;
  return first === undefined || first === '--browser' || isProjectName(first) ? ['open', ...args] : args;
}

async function buildProgram(args: string[]): Promise<Command> {
  const program = new Command('crosswise')
    .description('Ranks crosses and plans generations for marker-assisted introgression.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the options.')
    .exitOverride();
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary).description(summary);
    if (name === wanted) await (await load()).defineCommand(command, COMMANDS);
  }
  return program;
}

/** Runs one command, and returns the exit code. */
export async function runCommandLine(givenArgs: string[]): Promise<number> {
  const args = withDefaultCommand(givenArgs);
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode;
    if (error instanceof InputError) {
      tell(`error: ${error.message}`);
      return BAD_INPUT;
    }
    tell(`error: Crosswise ${VERSION} has met a fault of its own. Please report it with this text.\n${inspect(error)}`);
    return OWN_FAULT;
  }
}
