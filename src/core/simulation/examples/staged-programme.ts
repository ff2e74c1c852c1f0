import { chosenCrosses, type WeighedCross } from '../../advice/orders/chosen-crosses.ts';
import { nextOrder, type OrderRequest } from '../../advice/orders/next-order.ts';
import type { Order } from '../../advice/orders/order.ts';
import { DEFAULT_LAB_TERMS } from '../../advice/orders/prices.ts';
import { type AppliedGoal, inferForGoal } from '../../objective/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import type { Goal } from '../../goal/goal.ts';
import { crossablePlants, gatherPopulation } from '../../population/population.ts';
import type { Batch, Programme } from '../../population/programme.ts';
import { DEFAULT_FAMILY_SIZE } from '../../scores/recommended.ts';
import type { Field } from '../field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../lab.ts';
import type { Random } from '../../genome/random.ts';

/** The records of a breeder who sends the plants of a field to the lab as the orders say. */
export class StagedProgramme {
  readonly batches: Batch[];
  private readonly field: Field;
  private readonly goal: Goal;
  private readonly lab: LabQuality;
  private readonly random: Random;

  constructor(field: Field, goal: Goal, lab: LabQuality, random: Random) {
    [this.field, this.goal, this.lab, this.random] = [field, goal, lab, random];
    this.batches = [{ name: 'Founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, random) }];
  }

  programme(): Programme {
    const { map, pedigree } = this.field;
    const settings = { corrections: [], errorRate: null, populationType: 'auto' as const };
    return { batches: [...this.batches], map, pedigree: [...pedigree], ...settings };
  }

  inference(): AppliedGoal {
    return inferForGoal(gatherPopulation(this.programme()), this.goal);
  }

  order(changes: Partial<OrderRequest> = {}): Order {
    const inference = this.inference();
    return nextOrder(inference, {
      terms: DEFAULT_LAB_TERMS,
      rules: { crosses: 1, plants: null, familySize: DEFAULT_FAMILY_SIZE, backcrossOnly: false },
      panel: null,
      batches: this.batches,
      crossable: crossablePlants(inference.population, this.goal.recipient),
      chosenCrosses: (plants) => this.bestAmong(plants, inference),
      ...changes,
    });
  }

  /** The lab's answer to a first order is a new generation. */
  send({ stage, plants, markers }: Pick<Order, 'stage' | 'plants' | 'markers'>, name: string): void {
    const names = this.field.markers.map(({ marker }) => marker);
    const columns = markers.map((marker) => names.indexOf(marker));
    const table = genotype(this.field, plants, this.lab, this.random, columns);
    this.batches.push({ name, table, retest: stage !== 'targets' });
  }

  bestAmong(plants: string[], inference: AppliedGoal = this.inference()): WeighedCross[] {
    return chosenCrosses(inference, candidatesOf(inference, plants), { method: 'recommended', selfing: true, top: 1 });
  }
}
