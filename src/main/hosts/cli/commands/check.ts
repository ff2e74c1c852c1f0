import type { Command } from 'commander';
import { runChecks } from '../../../../core/checks/run-checks.ts';
import { addCheckOutputFlags, type CheckOutputFlags, printChecks } from '../check-output.ts';
import { addInputFlags, type InputFlags, loadInputs } from '../input-files.ts';
import { showProgress, warn } from '../messages.ts';

async function check(flags: InputFlags & CheckOutputFlags): Promise<void> {
  const { programme, goal, warnings } = await loadInputs(flags, { needsTargets: false, needsMap: false });
  warnings.forEach(warn);
  printChecks(runChecks(programme, goal, showProgress), flags);
}

export function defineCommand(command: Command): void {
  addInputFlags(addCheckOutputFlags(command)).action(check);
}
