import type { Provenance } from '../../shared/schemas/project.ts';
import { VERSION } from '../version.ts';
import { IMPORTS } from './kinds/imports.ts';
import { CORRECTIONS, GOAL, SETTINGS } from './kinds/programme.ts';
import type { Project } from './project.ts';

/** Take it together with `inputsOf`, before the job starts: the project may change while the job runs. */
export function provenanceOf(project: Project, seed: number | null = null): Provenance {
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
