import type { ProjectSummary } from '../../shared/api/project.ts';
import { loadSamples } from './call-tables.ts';
import { importsOf } from './import-order.ts';
import { mapStateOf } from './stored-maps.ts';
import { ABOUT, GOAL } from './kinds/programme.ts';
import type { Project } from './project.ts';
import { recipientsOf } from '../../core/goal/recipients.ts';
import { shownRecipient } from './shown-recipient.ts';

/** Reads no calls, so it counts plants by the names that the lab gave them. */
export function summarise(project: Project): ProjectSummary {
  const imports = importsOf(project);
  const goal = project.read(GOAL);
  const { hasMap, usesRate } = mapStateOf(project);
  const { traits = [], requirements = [] } = goal;
  const hasTraits =
    traits.length + requirements.length > 0 || imports.some(({ kind }) => kind === 'notes' || kind === 'effects');
  const shown = shownRecipient(project);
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
    hasMap,
    usesRate,
    recipient: shown ?? goal.recipient,
    recipients: shown === undefined ? [] : recipientsOf(goal).map(({ name, status = 'active' }) => ({ name, status })),
    targets: goal.targets.length,
    ...(hasTraits && { traits: { index: traits.filter(({ weight }) => weight !== 0) } }),
  };
}
