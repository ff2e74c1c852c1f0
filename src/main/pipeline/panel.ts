import { choosePanel } from '../../core/advice/panel/choose-panel.ts';
import { describePanel } from '../../core/advice/panel/describe-panel.ts';
import { type MarkerPool, markerPoolOf } from '../../core/advice/panel/marker-pool.ts';
import type { Panel, PanelChoices, StoredPanel } from '../../core/advice/panel/panel.ts';
import { elitesOf, hasElites, type Target } from '../../core/goal/goal.ts';
import { donorsOfGoal, recipientsOf } from '../../core/goal/recipients.ts';
import { donorsOfTarget } from '../../core/goal/donors-of-target.ts';
import type { Analysis } from './analysis.ts';

/** Those that the goal names. Where it gives a target by allele alone, inference finds the founder that has it. */
function donorsOf(analysis: Analysis, recipients: string[]): string[] {
  const { goal } = analysis.inputs;
  const named = donorsOfGoal(goal);
  const carriers = (target: Target, among: string[]): string[] =>
    donorsOfTarget(analysis.population(), target, analysis.goal.recipient, among);
  const unsourced = goal.targets.filter((each) => each.kind === 'allele' && carriers(each, named).length === 0);
  if (recipients.length > 0 && named.length > 0 && unsourced.length === 0) return named;
  const genotyped = new Set(analysis.population().table.samples);
  const founders = analysis.inference().founders.filter((id) => genotyped.has(id) && !recipients.includes(id));
  const found = [...named, ...unsourced.flatMap((target) => carriers(target, founders))];
  return [...new Set(recipients.length > 0 && found.length > 0 ? found : [...named, ...founders])];
}

function poolOf(analysis: Analysis): MarkerPool {
  const { goal } = analysis.inputs;
  const recipients = hasElites(goal)
    ? elitesOf(goal)
    : recipientsOf(goal).flatMap(({ name, status }) => (status === 'dropped' ? [] : name));
  return markerPoolOf(analysis.wholePopulation(), goal, { recipients, donors: donorsOf(analysis, recipients) });
}

export function markerPoolFor(analysis: Analysis): MarkerPool {
  return analysis.keep('marker pool', poolOf, analysis.unmarked());
}

export function chosenPanel(analysis: Analysis, { size, pinned, barred }: PanelChoices): Panel {
  return analysis.keep('panel', choosePanel, markerPoolFor(analysis), { size, pinned, barred });
}

export function keptPanel(analysis: Analysis, stored: StoredPanel): Panel {
  return describePanel(markerPoolFor(analysis), stored);
}
