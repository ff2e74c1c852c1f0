import type { Command } from 'commander';
import { wholeNumber } from '../options.ts';
import { serveApp } from '../serve-app.ts';

export function defineCommand(command: Command): void {
  command
    .argument('[project]', 'a .crosswise file to open')
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes any free one', wholeNumber(0, 65_535))
    .action((project: string | undefined, { port }: { port?: number }) => serveApp({ project, port }));
}
