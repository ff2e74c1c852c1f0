import type { ProjectSummary } from '../../shared/api/project.ts';
import { loadSamples } from './call-tables.ts';
import { IMPORTS } from './kinds/imports.ts';
import { ABOUT, GOAL } from './kinds/programme.ts';
import type { Project } from './project.ts';

/** Reads no calls, so it counts plants by the names that the lab gave them. */
export function summarise(project: Project): ProjectSummary {
  const imports = project.values(IMPORTS);
  const { recipient, targets } = project.read(GOAL);
  const batches = [...Map.groupBy(imports, ({ batch }) => batch)].flatMap(([name, plates]) => {
    const samples = plates.flatMap(({ calls }) => (calls === null ? [] : loadSamples(project, calls)));
    return name === null ? [] : { name, retest: plates[0].retest, samples };
  });
  return {
    ...project.read(ABOUT),
    name: project.name,
    path: project.path,
    readOnly: project.readOnly,
    revision: project.revision,
    batches: batches.map(({ samples, ...batch }) => ({ ...batch, plants: new Set(samples).size })),
    plants: new Set(batches.flatMap(({ samples }) => samples)).size,
    markers: Math.max(0, ...imports.map(({ calledMarkers }) => calledMarkers)),
    hasMap: imports.some(({ placedMarkers }) => placedMarkers > 0),
    recipient,
    targets: targets.length,
  };
}
