import type { Order } from '../../../core/advice/orders/next-order.ts';
import { WHY_NO_PROGENY } from '../../../core/advice/orders/reasons.ts';
import { progenyIds } from '../../../core/field/field-cross.ts';
import type { FieldFile } from '../../../core/field/field-files.ts';
import { type OrderFileKind, writeOrderFile } from '../../../core/field/order-files.ts';
import { pedigreeEntryOf } from '../../../core/field/progeny-parents.ts';
import { parentsOf } from '../../../core/pedigree/pedigree.ts';
import type { OrderView } from '../../../shared/api/order.ts';
import type { Task } from '../../jobs/task.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import { orderOf, type OrderSettings, platesOf } from '../../pipeline/order.ts';
import { type Order as SeasonInputs, planOf } from '../field/crossing-plan-tasks.ts';

export interface OrderInputs extends Pick<OrderSettings, 'terms' | 'crosses' | 'secondStage' | 'withoutRetests'> {
  season: SeasonInputs;
  /** They are in the pedigree without calls, like seedlings, but the user has chosen not to test them. */
  keptF1s: string[];
}

/** A pedigree that runs two generations ahead of the calls does not hide the latest generation's background order. */
function orderInTurn(analysis: Analysis, settings: OrderSettings): Order {
  const order = orderOf(analysis, settings);
  if (order.stage !== 'targets') return order;
  const { pedigree, batches } = analysis.wholeProgramme();
  const called = new Set(batches.flatMap(({ table }) => table.samples));
  const ordered = new Set(order.plants);
  if (pedigree.every((entry) => !ordered.has(entry.id) || parentsOf(entry).every((id) => called.has(id)))) return order;
  const ofLatest = orderOf(analysis, { ...settings, seedlings: [], withoutRetests: true });
  return ofLatest.stage === 'background' ? ofLatest : order;
}

/** Only the last stage needs the crossing plan, whose parents it tests. */
async function orderOfParents(
  analysis: Analysis,
  settings: OrderSettings,
  season: SeasonInputs,
  keptF1s: string[],
): Promise<Order> {
  const earlier = orderInTurn(analysis, { ...settings, withoutRetests: true });
  if (earlier.stage === 'targets' && earlier.plants.every((id) => keptF1s.includes(id)))
    return orderOfParents(analysis, { ...settings, seedlings: [] }, season, []);
  if (earlier.stage !== null || earlier.reason === WHY_NO_PROGENY || settings.withoutRetests) return earlier;
  return orderOf(analysis, { ...settings, planned: (await planOf(analysis, season)).crosses });
}

/** Until a cross is made its parents can still be tested. After that, the next order is for the seedlings. */
export async function view({ season, keptF1s, ...stated }: OrderInputs, task: Task): Promise<OrderView> {
  const { inputs, recorded } = season;
  const analysis = analysisOf(inputs, task.onProgress);
  const settings = { ...stated, panel: inputs.panel?.markers ?? null };
  const seedlings = recorded.flatMap((cross) => progenyIds(cross).map((id) => pedigreeEntryOf(id, cross)));
  const areCrossed = seedlings.length > 0 && recorded.some(({ status }) => status === 'made');
  const ofParents = areCrossed ? null : await orderOfParents(analysis, settings, season, keptF1s);
  const isForParents = ofParents !== null && (ofParents.stage !== null || seedlings.length === 0);
  const order = isForParents ? ofParents : orderOf(analysis, { ...settings, seedlings });
  return {
    ...order,
    wells: platesOf(analysis, order, settings.terms, isForParents ? [] : seedlings),
    beforeCrossing: !isForParents && !areCrossed,
    forBackground: (order.stage === 'background' ? analysis.active() : []).map((own) => ({
      recipient: own.goal.recipient,
      plants: new Set(own.crossableIds()).intersection(new Set(order.plants)).size,
    })),
    panelSize: settings.panel?.length ?? null,
  };
}

export async function file({ kind, ...asked }: OrderInputs & { kind: OrderFileKind }, task: Task): Promise<FieldFile> {
  const { wells, details } = await view(asked, task);
  return writeOrderFile(kind, wells, details);
}
