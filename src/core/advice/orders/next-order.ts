/** What to send to the lab next. All lines that are at one stage share an order, its plates and its budget. */
import type { AppliedGoal } from '../../objective/apply-goal.ts';
import { LEAST_PROFIT } from '../../objective/weights.ts';
import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import type { Batch } from '../../population/programme.ts';
import { allocate } from './allocate.ts';
import { type Spending, spendingOf } from './budget.ts';
import type { WeighedCross } from './chosen-crosses.ts';
import { type LineRequest, LineStages, type LineTests, type OrderedMarker } from './line-tests.ts';
import { layOutPlates, type Well, wellsOf } from './plates.ts';
import { type Bill, billFor, isAffordable, type LabTerms, type OrderStage, runsWholePanel } from './prices.ts';
import * as say from './reasons.ts';
import { untestedSeedlings } from './seedlings.ts';
import { allocateFirst } from './stages.ts';
import type { Order } from './order.ts';

/** Every plant is to be tested at every marker. Both lists are empty once nothing more is worth its price. */
/** One recipient's part of the programme. A stage is worked out only if it is asked for. */
export interface Line {
  recipient: string | null;
  /** Its seedlings are sown or on their way, so it is too late to test their parents. */
  isCrossed: boolean;
  /** Its programme can stop, so it has no order and no part of the budget. */
  isDone: boolean;
  /** Null where the line has nothing at that stage. */
  tests: (stage: OrderStage) => LineTests | null;
  /** The size of its latest generation; 0 with founders only. */
  progeny: number;
}

export interface Purchase {
  terms: LabTerms;
  /** Asked for only under a budget. */
  spending: () => Spending;
  /** The map's, in its order. */
  chromosomes: string[];
  /** Seedlings go on the plates in this order. */
  sowingOrder?: string[];
  /** The wells that a sample list has given to any of these plants, with the rest of that list. */
  keptWells?: (stage: OrderStage, plants: string[]) => Well[];
}

export interface LinePart {
  recipient: string | null;
  tests: LineTests;
}

function noOrder(reason: string): Order {
  const bill = { plates: 0, dataPoints: 0, samples: 0, price: 0 };
  return { stage: null, plants: [], markers: [], details: [], reason, bySample: false, bill, wells: [], lines: [] };
}

/** Each line has an equal part of the budget for its seedlings, which is kept for it until they come. */
function moneyFor(stage: OrderStage, parts: LinePart[], lines: Line[], { terms, spending }: Purchase): number {
  if (terms.budget === null) return Infinity;
  const share = terms.budget / lines.length;
  if (stage === 'targets') return share * parts.length;
  const { spent, lines: tested } = spending();
  const toCome = lines.filter(
    ({ recipient }) => !tested.has(recipient ?? '') && parts.every((part) => part.recipient !== recipient),
  );
  return terms.budget - spent - share * toCome.length;
}

/** A marker that only fills a fixed panel for one line may be another's flank. */
function detailsOf(parts: LinePart[], chosen: string[] | null, chromosomes: string[]): OrderedMarker[] {
  const weakness = ({ role }: OrderedMarker): number => ['background', 'panel'].indexOf(role);
  const listed = parts.flatMap(({ tests }) => tests.markers);
  const details = [...Map.groupBy(listed, ({ marker }) => marker).values()].map(
    (same) => same.sort((a, b) => weakness(a) - weakness(b))[0],
  );
  if (chosen === null) return details;
  const [names, indexOf] = [
    new Set(chosen),
    ({ chromosome }: OrderedMarker): number => chromosomes.indexOf(chromosome ?? ''),
  ];
  return details
    .filter(({ marker }) => names.has(marker))
    .sort((a, b) => indexOf(a) - indexOf(b) || (a.positionCm ?? 0) - (b.positionCm ?? 0));
}

function orderFor(stage: OrderStage, parts: LinePart[], lines: Line[], purchase: Purchase): Order {
  const { terms, sowingOrder = [], keptWells } = purchase;
  const all = parts.map(({ tests }) => tests);
  const wanted = all.flatMap((tests) => tests.wanted);
  const [bySample, money] = [runsWholePanel(stage, terms), moneyFor(stage, parts, lines, purchase)];
  const generation = new Set(all.flatMap(({ plants }) => plants));
  const kept = keptWells?.(stage, [...generation]) ?? [];
  const plateOf = new Map(terms.wholePlates ? kept.map(({ id, plate }) => [id, plate]) : []);
  const buying = { terms, bySample, money, plateOf, trimsMarkers: all.some(({ trimsMarkers }) => trimsMarkers) };
  const hasBackground = all.some(({ first }) => first?.hasBackground);
  const chosen = stage === 'targets' ? allocateFirst(wanted, hasBackground, buying) : allocate(wanted, buying);

  const taken = new Set(chosen.plants);
  const inTurn = new Set([...(stage === 'targets' ? sowingOrder : []), ...generation]);
  const controls = [...new Set(all.flatMap((tests) => tests.controls))];
  const details = detailsOf(parts, bySample ? null : chosen.markers, purchase.chromosomes);
  let wells = layOutPlates(
    [...inTurn].filter((id) => taken.has(id)),
    controls,
    terms.controlWells,
    kept,
  );
  wells = wellsOf(chosen.plants, wells);
  const billOf = (): Bill => {
    const plates = new Set(wells.map(({ plate }) => plate)).size;
    return billFor(wells.filter(({ content }) => content === 'plant').length, details.length, bySample, terms, plates);
  };
  // Kept plates may have gaps, and so be more than were reckoned with.
  while (wells.length > 0 && !isAffordable(billOf().price, money))
    wells = wells.filter(({ plate }) => plate !== wells.at(-1)?.plate);

  const [plants, bill] = [wells.flatMap(({ id, content }) => (content === 'plant' ? id : [])), billOf()];
  const cutByBudget = chosen.cutByBudget || plants.length < taken.size;
  const isDue = parts.some(({ tests }) => tests.isDue && tests.plants.some((id) => taken.has(id)));
  const pays = isDue || stage === 'targets' || chosen.worth - bill.price > LEAST_PROFIT[stage] * terms.perSeason;
  if (plants.length === 0 || !pays) return noOrder(say.whyNot(stage, cutByBudget));
  const [sent, markers] = [new Set(plants), details.map(({ marker }) => marker)];
  const order = {
    stage,
    plants,
    markers,
    details,
    bySample,
    bill,
    wells,
    lines: parts
      .map(({ recipient, tests }) => ({ recipient, plants: sent.intersection(new Set(tests.plants)).size }))
      .filter((line) => line.plants > 0),
    ...(stage === 'retest' && {
      retests: all
        .flatMap(({ doubts = [] }) => doubts)
        .filter(({ plant, marker }) => sent.has(plant) && markers.includes(marker)),
    }),
  };
  return { ...order, reason: say.why(order, all, cutByBudget, lines.length > 1) };
}

/**
 * The orders that can be sent now, earliest stage first; or else one that is empty and says why. Each line is in at
 * most one. Stages are not mixed, since every plant of an order is tested at every marker.
 */
export function nextOrders(all: Line[], purchase: Purchase): Order[] {
  const lines = all.filter(({ isDone }) => !isDone);
  const orders: Order[] = [];
  const refusals = new Map<string | null, string>();
  const isIdle = ({ recipient }: Line): boolean =>
    !orders.some((order) => order.lines.some((line) => line.recipient === recipient));
  const place = (stage: OrderStage, among: Line[]): void => {
    const parts = among.filter(isIdle).flatMap(({ recipient, tests: testsAt }) => {
      const tests = testsAt(stage);
      return tests === null ? [] : { recipient, tests };
    });
    if (parts.length === 0) return;
    // What the orders before it will cost is as good as spent.
    const spending = (): Spending => {
      const before = purchase.spending();
      return { ...before, spent: orders.reduce((sum, { bill }) => sum + bill.price, before.spent) };
    };
    const order = orderFor(stage, parts, lines, { ...purchase, spending });
    if (order.stage !== null) orders[stage === 'targets' ? 'unshift' : 'push'](order);
    else if (order.reason !== say.WHY_NOTHING) for (const { recipient } of parts) refusals.set(recipient, order.reason);
  };
  const open = lines.filter(({ isCrossed }) => !isCrossed);
  place('background', open);
  place('retest', open);
  // Seedlings that are only planned wait for their parents' tests, unless there are others to share the plates with.
  if (orders.length === 0 || open.length < lines.length) place('targets', lines);
  if (orders.length > 0) return orders;
  const reasons = all.map(({ recipient, isDone, progeny }): [string | null, string] => [
    recipient,
    refusals.get(recipient) ?? (isDone ? say.WHY_STOP : progeny === 0 ? say.WHY_NO_PROGENY : say.WHY_NOTHING),
  ]);
  return [noOrder(say.forLines(reasons))];
}

export interface ChosenOrder extends Order {
  /** The stages of the other orders that can be sent now, for other lines. */
  alsoReady: OrderStage[];
}

/** The order of that stage if there is one, or else the first. */
export function orderAt(orders: Order[], stage?: OrderStage): ChosenOrder {
  const order = orders.find((each) => each.stage === stage) ?? orders[0];
  return { ...order, alsoReady: orders.flatMap((each) => (each === order ? [] : (each.stage ?? []))) };
}

export interface OrderRequest extends LineRequest {
  chosenCrosses(plants: string[]): WeighedCross[];
  /** Replaces the pedigree's untested plants. */
  seedlings?: PedigreeEntry[];
  /** The imports, whose price counts against a budget. */
  batches?: Batch[];
}

/** For a programme of one line. */
export function nextOrder(inference: AppliedGoal, request: OrderRequest): Order {
  const { population, founders } = inference;
  const { terms, batches = [], seedlings = untestedSeedlings(population, founders) } = request;
  const stages = new LineStages(inference, request);
  const { plants: progeny, panel } = stages.sizes();
  const tests = (stage: OrderStage): LineTests | null => {
    if (stage === 'targets') return seedlings.length === 0 ? null : stages.targets(seedlings);
    return stage === 'background' || progeny === 0 ? stages.background() : stages.retest(request.chosenCrosses);
  };
  return nextOrders([{ recipient: null, isCrossed: seedlings.length > 0, isDone: false, progeny, tests }], {
    terms,
    spending: () => spendingOf(batches, (id) => (founders.includes(id) ? undefined : ''), panel, terms),
    chromosomes: inference.chromosomes.map(({ name }) => name),
  })[0];
}
