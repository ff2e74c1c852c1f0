import { orderAt } from '../../../core/advice/orders/next-order.ts';
import { type KeptLayout, keptWellsOf, layOutPlates, type Well } from '../../../core/advice/orders/plates.ts';
import type { LabTerms, OrderStage } from '../../../core/advice/orders/prices.ts';
import { type FieldCross, progenyIds } from '../../../core/field/field-cross.ts';
import type { FieldFile } from '../../../core/field/field-files.ts';
import { type OrderFileKind, writeOrderFile } from '../../../core/field/order-files.ts';
import { unlessBadInput } from '../../../core/text/input-error.ts';
import type { OrderQuery, OrderView } from '../../../shared/api/order.ts';
import type { Task } from '../../jobs/task.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { needsPlan, type OrderSettings, ordersOf } from '../../pipeline/order.ts';
import { planOf, type SeasonInputs } from '../field/crossing-plan-tasks.ts';

export interface OrderInputs extends Omit<OrderQuery, 'terms'> {
  terms: LabTerms;
  crosses: number;
  season: SeasonInputs;
  keptF1s: string[];
  layouts: KeptLayout[];
}

function settingsOf({ season, keptF1s, secondStage, stage: _stage, ...stated }: OrderInputs): OrderSettings {
  const { inputs, recorded, earlier } = season;
  const { markers: panel = null, barred = [] } = inputs.panel ?? {};
  return { ...stated, secondStage: secondStage ?? null, panel, barred, field: { recorded, earlier, keptF1s } };
}

function keptFor({ season, layouts }: OrderInputs, stage: OrderStage, plants: string[]): KeptLayout {
  const { batches } = analysisOf(season.inputs).wholeProgramme();
  return { stage, imports: batches.length, wells: keptWellsOf(layouts, batches, stage, plants) };
}

/** Null if every one of the wells is kept already. */
function withWells(kept: KeptLayout, wells: Well[]): KeptLayout | null {
  const used = new Set(kept.wells.map(({ plate, well }) => plate + well));
  const added = wells.filter(({ plate, well }) => !used.has(plate + well));
  return added.length === 0 ? null : { ...kept, wells: [...kept.wells, ...added] };
}

export async function view(asked: OrderInputs, task: Task): Promise<OrderView> {
  const analysis = analysisOf(asked.season.inputs, task.onProgress);
  const settings = settingsOf(asked);
  const planned = needsPlan(analysis, settings) ? (await planOf(analysis, asked.season)).crosses : [];
  const orders = ordersOf(analysis, { ...settings, planned });
  const order = orderAt(orders, asked.stage);
  const { stage, plants, wells } = order;
  const crossed = new Set(asked.season.recorded.flatMap(progenyIds));
  return {
    ...order,
    beforeCrossing:
      stage === 'targets' &&
      plants.every((id) => crossed.has(id)) &&
      asked.season.recorded.every(({ status }) => status !== 'made'),
    forBackground: orders.find((each) => each.stage === 'background')?.lines ?? [],
    panelSize: settings.panel?.length ?? null,
    layoutToKeep: stage && withWells(keptFor(asked, stage, plants), wells),
  };
}

export async function file(
  { kind, ...asked }: OrderInputs & { kind: OrderFileKind },
  task: Task,
): Promise<FieldFile & Pick<OrderView, 'layoutToKeep'>> {
  const { wells, details, layoutToKeep } = await view(asked, task);
  return { ...(await writeOrderFile(kind, wells, details)), layoutToKeep };
}

/** The order that the seedlings will have once the planned crosses are made; none for a project without a goal. */
function orderedWells(asked: OrderInputs, task: Task): Well[] {
  const recorded = asked.season.recorded.map((cross): FieldCross =>
    cross.status === 'planned' ? { ...cross, status: 'made' } : cross,
  );
  const settings = settingsOf({ ...asked, season: { ...asked.season, recorded }, withoutRetests: true });
  const first = unlessBadInput(() => ordersOf(analysisOf(asked.season.inputs, task.onProgress), settings)[0]);
  return first?.stage === 'targets' ? first.wells : [];
}

/** Where a season's sample list puts these seedlings: where the lab order does, if it holds any of them. */
export function seedlingWells(
  { plants, ...asked }: OrderInputs & { plants: string[] },
  task: Task,
): Pick<OrderView, 'wells' | 'layoutToKeep'> {
  const kept = keptFor(asked, 'targets', plants);
  const [ordered, own] = [orderedWells(asked, task), new Set(plants)];
  if (ordered.some(({ id }) => own.has(id))) {
    const sent = ordered.map(({ id }) => id);
    return { wells: ordered, layoutToKeep: withWells(keptFor(asked, 'targets', sent), ordered) };
  }
  if (kept.wells.length > 0) return { wells: kept.wells, layoutToKeep: null };
  return { wells: layOutPlates(plants, [], asked.terms.controlWells), layoutToKeep: null };
}
