import { chosenCrosses, heedingPlan } from '../../core/advice/orders/chosen-crosses.ts';
import { layOutPlates, type Well } from '../../core/advice/orders/plates.ts';
import { nextOrder, type Order } from '../../core/advice/orders/next-order.ts';
import { type LabTerms, billFor, plantsPerPlate, WELLS_PER_PLATE } from '../../core/advice/orders/prices.ts';
import { DEFAULT_FAMILY_SIZE } from '../../core/scores/recommended.ts';
import { foundersOfGoal } from '../../core/goal/goal.ts';
import { ancestryOf, reachableFrom } from '../../core/pedigree/ancestry.ts';
import { type PedigreeEntry, parentsOf } from '../../core/pedigree/pedigree.ts';
import type { JointCross } from '../../shared/api/crossing-plan.ts';
import type { RankSettings } from '../../shared/schemas/ranking.ts';
import type { Analysis } from './analysis.ts';
import { pairsOfOppositeSex } from './plant-marks.ts';
import { InputError } from '../../core/text/input-error.ts';
import { recipientOfCross } from '../../core/recipients/membership.ts';
import { joinOrders } from '../../core/recipients/join-orders.ts';

export interface OrderSettings {
  terms: LabTerms;
  /** The markers that the lab has assays for; null if it can run any. */
  panel: string[] | null;
  /** How many crosses will be made. */
  crosses: number;
  /** Plants for the second stage; null lets the prices decide. */
  secondStage: number | null;
  /** Replaces the analysis's own. */
  ranking?: Partial<RankSettings>;
  /** Sown, and not in the pedigree yet. They replace its untested plants. */
  seedlings?: PedigreeEntry[];
  /** The crossing plan's crosses, where there is one. */
  planned?: JointCross[];
  /** Stops before the last stage, which takes a ranking. */
  withoutRetests?: boolean;
}

/** Screens ask for these in turn, so each is kept. */
function slotOf({ seedlings, withoutRetests }: OrderSettings): string {
  return `order of ${seedlings ? 'seedlings' : 'parents'}${withoutRetests ? ' without retests' : ''}`;
}

function ownOrderOf(analysis: Analysis, settings: OrderSettings): Order {
  const { terms, panel, crosses, secondStage, seedlings } = settings;
  const inference = analysis.inference();
  const crossable = analysis.crossableIds();
  const options = { ...analysis.rankSettings(settings.ranking), top: crosses };
  const { familySize = DEFAULT_FAMILY_SIZE } = options;
  return nextOrder(inference, {
    terms,
    panel,
    crossable,
    seedlings,
    rules: { crosses, plants: secondStage, familySize, backcrossOnly: false },
    chosenCrosses: (plants) => {
      if (settings.withoutRetests) return [];
      const candidates =
        plants.length === crossable.length ? analysis.candidates() : analysis.passingCandidates(plants);
      const allowPair = pairsOfOppositeSex(plants, analysis.inputs.marks);
      const planned = settings.planned?.filter(({ recipient }) => recipient === analysis.goal.recipient) ?? [];
      return heedingPlan(chosenCrosses(inference, candidates, { ...options, allowPair }), planned);
    },
  });
}

/**
 * What one recipient pays, where a joint order runs its plants at the others' markers too and fills plates with them.
 */
function termsOfOne(terms: LabTerms, recipients: number, own?: Order, joint?: Order): LabTerms {
  const shared = { ...terms, wholePlates: false, budget: terms.budget === null ? null : terms.budget / recipients };
  if (terms.budget === null || joint === undefined || !own?.markers.length) return shared;
  const perPlate = billFor(1, joint.markers.length, joint.bySample, terms).price;
  const plates = Math.floor(terms.budget / perPlate);
  const ofPlants =
    terms.wholePlates && perPlate > 0 ? (plates * perPlate * plantsPerPlate(terms)) / WELLS_PER_PLATE : terms.budget;
  const perDataPoint = (terms.perDataPoint * joint.markers.length) / own.markers.length;
  return { ...shared, perDataPoint, budget: ofPlants / recipients };
}

/** The next order, for all recipients that are active. */
export function orderOf(analysis: Analysis, settings: OrderSettings): Order {
  if (!analysis.isOneOfSeveral) return analysis.summary(slotOf(settings), ownOrderOf, settings);
  const all = analysis.active();
  if (all.length === 0) {
    throw new InputError({}, 'Every recipient is finished or dropped.', 'Make one active again to test its plants.');
  }
  const { terms } = settings;
  const ordersUnder = (pass: string, termsOf: (name: string) => LabTerms): Map<string, Order> =>
    new Map(
      all.map((own) => {
        const name = own.goal.recipient ?? '';
        const seedlings = settings.seedlings?.filter(
          (entry) => (recipientOfCross(own.membership(), parentsOf(entry)) ?? all[0].goal.recipient) === name,
        );
        const asked = { ...settings, terms: termsOf(name), seedlings };
        return [name, own.summary(`${pass} ${slotOf(asked)}`, ownOrderOf, asked)];
      }),
    );
  const { map } = analysis.wholeProgramme();
  const first = ordersUnder('first', () => termsOfOne(terms, all.length));
  const joint = joinOrders(first, map, terms);
  if (terms.budget === null || joint.stage === null) return joint;
  const atJointPrices = (name: string): LabTerms =>
    termsOfOne(terms, all.length, first.get(name)?.stage === joint.stage ? first.get(name) : undefined, joint);
  return joinOrders(ordersUnder('second', atJointPrices), map, terms);
}

/** Of a dozen elite lines, only those that the plants descend from have alleles to show. */
function foundersInUse({ founders, population, goal }: ReturnType<Analysis['inference']>, plants: string[]): string[] {
  const { entries } = ancestryOf(population.pedigree);
  const line = reachableFrom(plants, (id) => parentsOf(entries.get(id)));
  if (founders.filter((id) => line.has(id)).length < 2) return founders;
  const named = foundersOfGoal(goal);
  return founders.filter((id) => line.has(id) || named.includes(id));
}

function controlsOf(own: Analysis, sown: string[] | null): string[] {
  const { population, calls } = own.inference();
  return foundersInUse(own.inference(), sown ?? population.candidateIds).filter(
    (id) => population.batchOfSample[calls.rowOf.get(id) ?? -1] >= 0,
  );
}

/** The founders that have calls are the controls, the recipient first. `seedlings` are not in the pedigree yet. */
export function platesOf(
  analysis: Analysis,
  { stage, plants }: Order,
  { controlWells }: LabTerms,
  seedlings: PedigreeEntry[] = [],
): Well[] {
  const sown = stage === 'targets' ? [...new Set([...plants, ...seedlings.flatMap(parentsOf)])] : null;
  const controls = analysis.active().flatMap((own) => own.unmarked().summary('controls', controlsOf, sown));
  return layOutPlates(plants, [...new Set(controls)], controlWells);
}
