import type { Provenance } from '../../shared/schemas/project.ts';
import { VERSION } from '../version.ts';
import { IMPORTS } from './kinds/imports.ts';
import { CORRECTIONS, GOAL, SETTINGS } from './kinds/programme.ts';
import type { Project } from './project.ts';
import { goalOfRecipient } from '../../core/goal/recipients.ts';
import { shownRecipient } from './shown-recipient.ts';

/**
 * For what concerns all recipients, such as a crossing plan. Take it together with `inputsOf`, before the job starts.
 */
export function sharedProvenanceOf(project: Project, seed: number | null = null): Provenance {
  return {
    version: VERSION,
    changeId: project.revision,
    imports: project
      .list(IMPORTS)
      .map(({ key, value }) => ({ id: key, name: value.name, sha256: value.original?.sha256 ?? null })),
    goal: project.read(GOAL),
    settings: project.read(SETTINGS),
    corrections: project.values(CORRECTIONS),
    seed,
  };
}

/** For a result of the recipient that is shown. Take it before the job starts: the project may change while it runs. */
export function provenanceOf(project: Project, seed: number | null = null): Provenance {
  const provenance = sharedProvenanceOf(project, seed);
  const recipient = shownRecipient(project);
  return recipient === undefined ? provenance : { ...provenance, goal: goalOfRecipient(provenance.goal, recipient) };
}
