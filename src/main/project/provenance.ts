import type { Provenance } from '../../shared/schemas/project.ts';
import { VERSION } from '../version.ts';
import { IMPORTS } from './kinds/imports.ts';
import { CORRECTIONS, SETTINGS } from './kinds/programme.ts';
import type { Project } from './project.ts';
import { goalOfRecipient } from '../../core/goal/recipients.ts';
import { sha256 } from './records.ts';
import { goalOf } from './stored-maps.ts';
import { shownRecipient } from './shown-recipient.ts';

/**
 * Names all that a task is handed, and the program that does it. A task can read nothing else, so its result is current
 * for as long as the key stays the same. To keep something out of the key, keep it from the task.
 */
export function keyOf(project: Project, handed: unknown): string {
  const canonical = (_name: string, value: unknown): unknown => {
    // Calls are named by their hashes, so a copy of the project has the same keys.
    if (value === project.path) return null;
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value;
    const entries: [unknown, unknown][] =
      value instanceof Map || value instanceof Set ? [...value.entries()] : Object.entries(value);
    return entries.filter(([, each]) => each !== undefined).sort(([a], [b]) => (String(a) < String(b) ? -1 : 1));
  };
  return sha256(VERSION, JSON.stringify(handed, canonical));
}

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
    goal: goalOf(project),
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
