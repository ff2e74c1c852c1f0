import { crossesOfProgeny, pedigreeEntryOf } from '../../core/field/progeny-parents.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import { loadSamples } from './call-tables.ts';
import { FIELD_CROSSES } from './kinds/field.ts';
import { CONTENTS_ATTACHMENT, IMPORTS } from './kinds/imports.ts';
import type { Records } from './records.ts';

/** The lab's names for all samples, with the ids that a table of sample names gives to any of them. */
export function sampleIdsOf(project: Records): string[] {
  const imports = project.values(IMPORTS);
  const plantOf = imports.flatMap(({ kind, contents }) =>
    kind === 'sample-names' ? (project.attachment(CONTENTS_ATTACHMENT, contents).sampleNames ?? []) : [],
  );
  const samples = imports.flatMap(({ calls }) => (calls === null ? [] : loadSamples(project, calls)));
  return [...new Set([...samples, ...plantOf.map(([, plant]) => plant)])];
}

/** The parents of those plants whose ids name a recorded cross, whichever of the two came first. */
export function crossParentsOf(project: Records, plantIds?: string[]): PedigreeEntry[] {
  const crosses = project.values(FIELD_CROSSES);
  if (crosses.length === 0) return [];
  return [...crossesOfProgeny(plantIds ?? sampleIdsOf(project), crosses)].map((each) => pedigreeEntryOf(...each));
}
