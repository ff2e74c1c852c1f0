import { recipientsOf } from '../../../core/goal/recipients.ts';
import { correctedEntries } from '../../../core/checks/own-corrections.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import { foundersOfGoal } from '../../../core/goal/goal.ts';
import type { Costs } from '../../../core/simulation/costs.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { Outlook } from '../../../shared/api/plan.ts';
import type { Task } from '../../jobs/task.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { ownerOfCross } from '../../pipeline/line-crosses.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { generationsOf } from '../overview/generation-summaries.ts';
import type { LineFacts, ReportFacts } from './facts.ts';
import { pagesOf } from './pages.ts';
import { selectionOf } from './selection.ts';
import { expensesOf, type Work } from './spending.ts';

export interface ReportInputs
  extends Omit<ReportFacts, 'goal' | 'lines' | 'families' | 'expenses'>, Pick<Work, 'untested' | 'generations'> {
  inputs: ProjectInputs;
  season: string;
  costs: Costs;
  /** The ids of the findings that the user chose to live with. */
  accepted: Set<string>;
  /** For each recipient, or else for the programme: its forecast, or why it has none. */
  outlooks: (Outlook | string | null)[];
}

export function pages(
  { inputs, season, costs, accepted, outlooks, untested, generations, ...stored }: ReportInputs,
  task: Task,
): Drawing[] {
  const analysis = analysisOf(inputs, task.onProgress);
  const { goal } = inputs;
  const startingLines = new Set(foundersOfGoal(goal));
  const lines = outlooks.map((outlook, at) => {
    const { name: recipient = null, status = 'active' } = recipientsOf(goal).at(at) ?? {};
    const own = recipient === null ? analysis : analysis.forRecipient(recipient);
    const line: LineFacts = {
      ...{ recipient, status, generations: [], selection: null, alarms: [] },
      ...(typeof outlook === 'string' ? { outlook: null, problem: outlook } : { outlook, problem: null }),
    };
    try {
      for (const id of own.inference().founders) startingLines.add(id);
      if (status !== 'dropped')
        line.alarms = own
          .checks()
          .findings.filter(({ id, severity }) => severity === 'alarm' && !accepted.has(id))
          .map(({ id }) => id);
      line.generations = [...generationsOf(own)].reverse();
      const crosses = stored.crosses.filter(
        (cross) => cross.season === season && ownerOfCross(own, cross) === own.goal.recipient,
      );
      if (status !== 'dropped') line.selection = selectionOf(own, status === 'active' ? crosses : []);
    } catch (error) {
      // An unfinished project has a report too, which says what it lacks.
      if (!(error instanceof InputError)) throw error;
      line.problem = error.message;
    }
    return line;
  });

  const programme = analysis.wholeProgramme();
  const pedigree = [...correctedEntries(programme).values()];
  for (const { batch, asParents } of inputs.imports)
    if (asParents)
      for (const id of programme.batches.find(({ name }) => name === batch)?.table.samples ?? []) startingLines.add(id);
  const bred = pedigree.flatMap(({ parent1, parent2 }): [string, string][] =>
    parent1 === null || parent2 === null ? [] : [[parent1, parent2]],
  );
  const families = [...Map.groupBy(bred, (parents) => JSON.stringify(parents)).values()].map((sibs) => ({
    parents: sibs[0],
    plants: sibs.length,
  }));
  const work = {
    batches: programme.batches,
    pedigree,
    startingLines,
    untested,
    generations,
    crosses: stored.crosses,
    targets: goal.targets.length,
  };
  return pagesOf({ ...stored, goal, lines, families, expenses: expensesOf(work, costs) });
}
