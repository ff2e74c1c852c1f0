import { spendingOf } from '../../core/advice/orders/budget.ts';
import { chosenCrosses, heedingPlan } from '../../core/advice/orders/chosen-crosses.ts';
import { LineStages, type LineTests } from '../../core/advice/orders/line-tests.ts';
import { type Line, nextOrders } from '../../core/advice/orders/next-order.ts';
import type { Order } from '../../core/advice/orders/order.ts';
import { type KeptLayout, keptWellsOf } from '../../core/advice/orders/plates.ts';
import type { LabTerms } from '../../core/advice/orders/prices.ts';
import { untestedSeedlings } from '../../core/advice/orders/seedlings.ts';
import { applyGoal } from '../../core/objective/apply-goal.ts';
import { copiesOfTarget } from '../../core/objective/marginals.ts';
import { type FieldCross, progenyIds } from '../../core/field/field-cross.ts';
import { pedigreeEntryOf } from '../../core/field/progeny-parents.ts';
import { parentsOf, type PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import { DEFAULT_FAMILY_SIZE } from '../../core/scores/recommended.ts';
import { stopOf } from '../../core/statistics/plant-standing.ts';
import { InputError } from '../../core/text/input-error.ts';
import type { JointCross } from '../../shared/api/crossing-plan.ts';
import type { RankSettings } from '../../shared/schemas/ranking.ts';
import { quotaOf } from '../../core/objective/quota.ts';
import type { Analysis } from './analysis.ts';
import { awaitedCrosses, ownerOfCross } from './line-crosses.ts';
import { pursued } from './optional-targets.ts';

/** What a project knows of its crosses. */
export interface FieldWork {
  /** This season's, and those of the seasons before. */
  recorded: FieldCross[];
  earlier: FieldCross[];
  /** They are in the pedigree without calls, like seedlings, but the user has chosen not to test them. */
  keptF1s: string[];
}

interface LineSettings {
  terms: LabTerms;
  /** The markers that the lab has assays for; null if it can run any. */
  panel: string[] | null;
  barred?: string[];
  /** How many crosses will be made. */
  crosses: number;
  /** Plants of each line for the second stage; null lets the prices decide. */
  secondStage: number | null;
  /** Replaces the analysis's own. */
  ranking?: Partial<RankSettings>;
  field?: FieldWork;
}

export interface OrderSettings extends LineSettings {
  /** The crossing plan's crosses, where there is one. */
  planned?: JointCross[];
  /** Stops before the last stage, which takes a ranking. */
  withoutRetests?: boolean;
  /** Oldest first. */
  layouts?: KeptLayout[];
}

function seedlingsOf(crosses: FieldCross[]): PedigreeEntry[] {
  return crosses.flatMap((cross) => progenyIds(cross).map((id) => pedigreeEntryOf(id, cross)));
}

/** A line's next seedlings, from whichever season they are. Until they are certain, their parents are tested first. */
function sowingOf(own: Analysis, field?: FieldWork): { seedlings: PedigreeEntry[]; isCrossed: boolean } {
  const { population, founders, calls } = own.inference();
  const listed = untestedSeedlings(population, founders).filter(({ id }) => !field?.keptF1s.includes(id));
  if (field === undefined) return { seedlings: listed, isCrossed: listed.length > 0 };
  const recorded = field.recorded.filter((cross) => ownerOfCross(own, cross) === own.goal.recipient);
  const isMade = recorded.some(({ status }) => status === 'made');
  const sown = [...seedlingsOf(awaitedCrosses(own, field.earlier)), ...(isMade ? seedlingsOf(recorded) : [])];
  if (sown.length > 0) return { seedlings: sown, isCrossed: true };
  if (listed.length === 0) return { seedlings: seedlingsOf(recorded), isCrossed: false };
  // A pedigree may run two generations ahead of the calls.
  return { seedlings: listed, isCrossed: listed.flatMap(parentsOf).every((id) => calls.rowOf.has(id)) };
}

function stagesOf(own: Analysis, { terms, panel, barred, crosses, secondStage, ranking }: LineSettings): LineStages {
  const { familySize = DEFAULT_FAMILY_SIZE } = own.rankSettings(ranking);
  const rules = {
    crosses: Math.max(crosses, quotaOf(own.goal).families),
    plants: secondStage,
    familySize,
    backcrossOnly: false,
    quota: quotaOf(own.goal),
  };
  // The flanks must be among the markers that can be ordered.
  const inference =
    panel === null ? own.inference() : applyGoal(own.inference(), own.inference().goal, { markers: new Set(panel) });
  return new LineStages(inference, { terms, panel, barred, rules, crossable: own.crossableIds() });
}

/** Only plants that may have their targets are listed, which in most generations is none. */
function canStop(own: Analysis): boolean {
  const inference = own.inference();
  const mayHaveTargets = (id: string): boolean =>
    inference.objective.targets.every(({ copies }, target) =>
      copiesOfTarget(inference, id, target)
        .slice(copies)
        .some((chance) => chance > 0.1),
    );
  const plants = own.crossableIds().filter((id) => !inference.founders.includes(id) && mayHaveTargets(id));
  return plants.length > 0 && stopOf(inference, own.passingCandidates(plants)) !== null;
}

interface EarlyStages extends Omit<Line, 'tests'> {
  targets: LineTests | null;
  background: LineTests | null;
  panelSize: number;
  founders: string[];
}

/** All in one go, while the line's haplotypes are in memory. */
function earlyStagesOf(own: Analysis, settings: LineSettings): EarlyStages {
  const stages = own.keep('order stages', stagesOf, own, settings);
  const { seedlings, isCrossed } = sowingOf(own, settings.field);
  const { plants: progeny, panel: panelSize } = stages.sizes();
  // The targets alone can show that plants are finished, but not which of them has the best index.
  const awaitsIndex = (): boolean => own.inference().goal.index !== undefined && stages.background()?.isDue === true;
  const isDone = seedlings.length === 0 && canStop(own) && !awaitsIndex();
  const background = isCrossed || isDone ? null : stages.background();
  return {
    recipient: own.goal.recipient,
    isCrossed,
    isDone,
    progeny,
    panelSize,
    founders: own.inference().founders,
    targets: seedlings.length === 0 ? null : stages.targets(seedlings),
    background,
  };
}

function retestsOf(own: Analysis, settings: LineSettings, planned: JointCross[]): LineTests | null {
  return own.keep('order stages', stagesOf, own, settings).retest((plants) => {
    const candidates = plants.length === own.crossableIds().length ? own.candidates() : own.passingCandidates(plants);
    const { allowPair } = own.rankOptions(settings.ranking, candidates);
    const options = {
      ...own.rankSettings(settings.ranking),
      top: Math.max(settings.crosses, quotaOf(own.goal).families),
      allowPair,
    };
    return heedingPlan(chosenCrosses(own.inference(), candidates, options), planned);
  });
}

function lineOf(own: Analysis, asked: OrderSettings): Line & EarlyStages & { retestsNext: boolean } {
  const { planned = [], withoutRetests, layouts: _layouts, ...settings } = asked;
  const early = own.summary('order', earlyStagesOf, settings);
  const ownPlan = planned.filter(({ recipient }) => recipient === own.goal.recipient);
  const retests = (): LineTests | null =>
    withoutRetests || early.progeny === 0 ? null : own.summary('retest order', retestsOf, settings, ownPlan);
  const retestsNext = !early.isCrossed && !early.isDone && early.progeny > 0 && !early.background?.isDue;
  // Now, since the haplotypes of many lines do not fit in memory together.
  if (retestsNext && early.background === null) retests();
  return { ...early, retestsNext, tests: (stage) => (stage === 'retest' ? retests() : early[stage]) };
}

/** Whether the crossing plan, whose parents the last stage tests, can matter to the orders. */
export function needsPlan(analysis: Analysis, settings: OrderSettings): boolean {
  const early = { ...settings, withoutRetests: true };
  return !settings.withoutRetests && analysis.active().some((own) => lineOf(pursued(own), early).retestsNext);
}

/** The orders that can be sent now for the active recipients, the next one first. */
export function ordersOf(analysis: Analysis, settings: OrderSettings): Order[] {
  const lines = analysis.active().map((own) => lineOf(pursued(own), settings));
  if (lines.length === 0) {
    throw new InputError({}, 'Every recipient is finished or dropped.', 'Make one active again to test its plants.');
  }
  const { terms, field, layouts = [] } = settings;
  const { map, batches, pedigree } = analysis.wholeProgramme();
  const founders = new Set(lines.flatMap((line) => line.founders));
  const lineOfPlant = (id: string): string | undefined => {
    if (analysis.isOneOfSeveral) return analysis.membership().placements.get(id)?.recipient;
    return founders.has(id) ? undefined : (analysis.goal.recipient ?? '');
  };
  const sown = field === undefined ? [] : [...field.earlier, ...field.recorded].flatMap(progenyIds);
  return nextOrders(lines, {
    terms,
    spending: () => spendingOf(batches, lineOfPlant, Math.max(...lines.map(({ panelSize }) => panelSize)), terms),
    chromosomes: [...new Set(map.entries.map(({ chromosome }) => chromosome))],
    sowingOrder: [...sown, ...pedigree.map(({ id }) => id)],
    keptWells: (stage, plants) => keptWellsOf(layouts, batches, stage, plants),
  });
}

export function orderOf(analysis: Analysis, settings: OrderSettings): Order {
  return ordersOf(analysis, settings)[0];
}
