import { runCommandLine } from './program.ts';

// A reader such as `head` closes the pipe once it has enough, which is no fault.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') return;
  process.stderr.write(`error: The results could not be written (${error.message}).\n`);
  process.exit(1);
});
process.stderr.on('error', () => {});

// Not process.exit, which would cut off output that is still on its way into a pipe.
void runCommandLine(process.argv.slice(2)).then((exitCode) => {
  if (exitCode !== 0) process.exitCode = exitCode;
});
