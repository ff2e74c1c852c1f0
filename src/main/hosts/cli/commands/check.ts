import type { Command } from 'commander';
import { addCheckOutputFlags, type CheckOutputFlags, printChecks } from '../check-output.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../input-files.ts';
import { forEachRecipient } from '../recipients.ts';

async function check(flags: InputFlags & CheckOutputFlags): Promise<void> {
  const analysis = await loadAnalysis(flags, { needsTargets: false, needsMap: false });
  printChecks(await forEachRecipient(analysis, (own) => own.checks()), flags);
}

export function defineCommand(command: Command): void {
  addInputFlags(addCheckOutputFlags(command)).action(check);
}
