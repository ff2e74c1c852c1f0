import { chosenCrosses } from '../../core/advice/orders/chosen-crosses.ts';
import { layOutPlates, type Well } from '../../core/advice/orders/plates.ts';
import { nextOrder, type Order } from '../../core/advice/orders/next-order.ts';
import type { LabTerms } from '../../core/advice/orders/prices.ts';
import { DEFAULT_FAMILY_SIZE } from '../../core/scores/recommended.ts';
import type { PedigreeEntry } from '../../core/pedigree/pedigree.ts';
import type { RankSettings } from '../../shared/schemas/ranking.ts';
import type { Analysis } from './analysis.ts';
import { pairsOfOppositeSex } from './plant-marks.ts';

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
}

/** The next order for the plants of one analysis. */
export function orderOf(analysis: Analysis, settings: OrderSettings): Order {
  const { terms, panel, crosses, secondStage, seedlings } = settings;
  const inference = analysis.inference();
  const crossable = analysis.crossableIds();
  const options = { ...analysis.rankSettings(settings.ranking), top: crosses };
  const { familySize = DEFAULT_FAMILY_SIZE } = options;
  const marks = [...analysis.inputs.marks].map(([id, { status }]) => [id, status]);
  return analysis.cached('order', [inference, JSON.stringify([settings, options, marks])], () =>
    nextOrder(inference, {
      terms,
      panel,
      crossable,
      seedlings,
      rules: { crosses, plants: secondStage, familySize, backcrossOnly: false },
      chosenCrosses: (plants) => {
        const candidates =
          plants.length === crossable.length ? analysis.candidates() : analysis.passingCandidates(plants);
        const allowPair = pairsOfOppositeSex(plants, analysis.inputs.marks);
        return chosenCrosses(inference, candidates, { ...options, allowPair });
      },
    }),
  );
}

/** The founders that have calls are the controls, the recipient first. */
export function platesOf(analysis: Analysis, { plants }: Order, { controlWells }: LabTerms): Well[] {
  const { founders, population, calls } = analysis.inference();
  const controls = founders.filter((id) => population.batchOfSample[calls.rowOf.get(id) ?? -1] >= 0);
  return layOutPlates(plants, controls, controlWells);
}
