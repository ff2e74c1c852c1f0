/** `X` and `project X` are one command. They differ in where the plants come from, and in what can be kept. */
import type { Command } from 'commander';
import { InputError } from '../../../core/text/input-error.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import { straysOf } from '../../pipeline/strays.ts';
import { inputsOf } from '../../project/inputs.ts';
import type { Project } from '../../project/project.ts';
import { showRecipient } from '../../project/shown-recipient.ts';
import type { Service } from '../../service/service.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from './input-files.ts';
import { showProgress } from './messages.ts';
import { forEachRecipient, type OfRecipient, warnOfStrays } from './recipients.ts';

export interface Subject {
  /** The project, or the last generation's calls. */
  file?: string;
  analysis: Analysis;
  /** Absent for plain files. */
  stored?: { project: Project; service: Service };
  /** Works for the recipient that is named, or else for each that is active. */
  forEachRecipient: <Value>(work: (own: Analysis) => Value | Promise<Value>) => Promise<OfRecipient<Value>[]>;
}

interface ProjectFlags {
  recipient?: string;
  save?: unknown;
  remove?: boolean;
}

interface Needs {
  needsTargets?: boolean;
  needsMap?: boolean;
  /** It answers for each recipient apart, so that one can be named. */
  byRecipient?: boolean;
}

export function isInProject(command: Command): boolean {
  return command.parent?.name() === 'project';
}

export function subjectOfProject(service: Service, file: string, only?: string): Subject {
  const project = service.context.projects.current();
  if (only !== undefined) showRecipient(project, only);
  const analysis = analysisOf(inputsOf(project), showProgress);
  return {
    file,
    analysis,
    stored: { project, service },
    forEachRecipient: async (work) => {
      if (only !== undefined) return [{ recipient: analysis.goal.recipient, value: await work(analysis) }];
      warnOfStrays(straysOf(analysis), 'Add them with `project goal --recipients`.');
      if (analysis.active().length === 0)
        throw new InputError({}, 'Every recipient is finished or dropped.', 'Name one with --recipient.');
      return forEachRecipient(analysis, (own) => {
        if (own.goal.recipient !== null) showRecipient(project, own.goal.recipient);
        return work(own);
      });
    },
  };
}

/** Gives the command the flags that name its subject, and its action. */
export function actOnSubject<Flags>(
  command: Command,
  run: (subject: Subject, flags: Flags) => Promise<void>,
  { byRecipient = false, ...needs }: Needs = {},
): void {
  if (!isInProject(command)) {
    addInputFlags(command).action(async (flags: Flags & InputFlags) => {
      const analysis = await loadAnalysis(flags, needs);
      const file = flags.genotypes.at(-1);
      await run({ file, analysis, forEachRecipient: (work) => forEachRecipient(analysis, work) }, flags);
    });
    return;
  }
  if (byRecipient) command.option('--recipient <name>', 'only this one of several recipients');
  command.action(async (path: string, flags: Flags & ProjectFlags) => {
    // Loaded only here, so that a command on plain files starts without the service.
    const { withProject } = await import('./with-project.ts');
    const readOnly = flags.save === undefined && !flags.remove;
    await withProject(path, { readOnly }, (service) => run(subjectOfProject(service, path, flags.recipient), flags));
  });
}
