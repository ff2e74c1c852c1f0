import type { Command } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { withAcceptance } from '../../../features/checks/handlers.ts';
import { ACCEPTED_FINDINGS } from '../../../project/kinds/programme.ts';
import { addCheckOutputFlags, type CheckOutputFlags, printChecks } from '../check-output.ts';
import { actOnSubject, type Subject } from '../subject.ts';

async function check({ file, stored, forEachRecipient }: Subject, flags: CheckOutputFlags): Promise<void> {
  const reports = await forEachRecipient((own) => {
    const report = own.checks();
    if (stored === undefined) return report;
    if (report.plants.length === 0)
      throw new InputError({ file }, 'It has no calls to check.', "Import a generation's calls.");
    return { ...report, findings: withAcceptance(stored.project.byKey(ACCEPTED_FINDINGS), report.findings) };
  });
  printChecks(reports, flags);
}

export function defineCommand(command: Command): void {
  actOnSubject(addCheckOutputFlags(command), check, { needsTargets: false, needsMap: false, byRecipient: true });
}
