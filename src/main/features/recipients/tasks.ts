import type { Finding } from '../../../core/checks/finding.ts';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import { recipientsOf } from '../../../core/goal/recipients.ts';
import { type Placement, recipientOfCross } from '../../../core/recipients/membership.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames, nameResolver } from '../../../core/text/names.ts';
import type { RecipientRow, Strays } from '../../../shared/api/recipients.ts';
import type { Task } from '../../jobs/task.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import { straysOf } from '../../pipeline/strays.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { generationsOf } from '../overview/generation-summaries.ts';
import { listPlants } from '../plants/plant-list.ts';
import { foundersOfGoal } from '../../../core/goal/goal.ts';
import { awaitedCrosses } from '../../pipeline/line-crosses.ts';

function dragOf(own: Analysis, id: string | undefined): RecipientRow['drag'] {
  const plant = id === undefined ? undefined : listPlants(own, { plant: id }).plants.find((each) => each.id === id);
  const sides = plant?.drag.flatMap(({ left, right }) => [left ?? [], right ?? []].flat()) ?? [];
  if (sides.length === 0) return null;
  return {
    leastCm: sides.reduce((sum, { dragCm }) => sum + dragCm, 0),
    mostCm: sides.reduce((sum, { atMostCm }) => sum + atMostCm, 0),
  };
}

function standingOf(own: Analysis): Pick<RecipientRow, 'generation' | 'kinds' | 'drag' | 'problem'> {
  try {
    const [generation = null] = generationsOf(own);
    return {
      generation,
      kinds: generation?.kinds ?? [],
      drag: dragOf(own, generation?.bestCompleteRpp?.plant),
      problem: null,
    };
  } catch (error) {
    if (error instanceof InputError) return { generation: null, kinds: [], drag: null, problem: error.message };
    throw error;
  }
}

interface RowsOrder {
  inputs: ProjectInputs;
  /** This season's. */
  crosses: FieldCross[];
  earlier: FieldCross[];
  accepted: Set<string>;
}

export function rows({ inputs, crosses, earlier, accepted }: RowsOrder, task: Task<RecipientRow[]>): RecipientRow[] {
  const analysis = analysisOf(inputs, task.onProgress);
  const isOpenAlarm = ({ id, severity }: Finding): boolean => severity === 'alarm' && !accepted.has(id);
  const found: RecipientRow[] = [];
  for (const { name, status = 'active' } of recipientsOf(inputs.goal)) {
    const own = analysis.forRecipient(name);
    found.push({
      name,
      status,
      ...own.summary('standing', standingOf),
      waiting: own.summary('waiting', awaitedCrosses, earlier).length > 0,
      alarms: own.checks().findings.filter(isOpenAlarm).length,
      families: crosses
        .filter(({ female, male }) => recipientOfCross(own.membership(), [female, male]) === name)
        .map(({ family }) => family),
    });
    task.onPartial([...found]);
  }
  return found;
}

export function strays(inputs: ProjectInputs, task: Task): Strays {
  return straysOf(analysisOf(inputs, task.onProgress));
}

export function placements(inputs: ProjectInputs, task: Task): Map<string, Placement> {
  return analysisOf(inputs, task.onProgress).membership().placements;
}

/** The ids as the project spells them. */
export function bredPlants({ inputs, plants }: { inputs: ProjectInputs; plants: string[] }, task: Task): string[] {
  const { fits, entries } = analysisOf(inputs, task.onProgress).membership();
  const spellingOf = nameResolver([...new Set([...fits.table.samples, ...entries.keys()])]);
  const unknown = plants.filter((id) => spellingOf(id) === undefined);
  if (unknown.length > 0) {
    throw new InputError({}, `The project has no plant named ${listNames(unknown)}.`, 'Check the spelling.');
  }
  const ids = plants.map((id) => spellingOf(id) ?? id);
  const founder = ids.find((id) => foundersOfGoal(inputs.goal).includes(id));
  if (founder === undefined) return ids;
  throw new InputError({ plant: founder }, 'It is a founder, and so in no family.', 'Name only plants that were bred.');
}
