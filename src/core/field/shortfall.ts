/** The plants that failures and short harvests have cost a season, and the seed at hand that can make up for them. */
import { type FieldCross, plantsToSample } from './field-cross.ts';

/** So many more plants of a family. */
export interface Sowing {
  family: string;
  plants: number;
}

export interface Shortfall {
  /** How far the season is below the plants that it counts on. */
  plants: number;
  /** Seed that was harvested beyond the plants to grow. It comes first: these are the better crosses. */
  fromSurplus: Sowing[];
  fromSpare: Sowing[];
  /** What only further crosses can give. */
  remaining: number;
}

export function plantsOf(sowings: readonly Sowing[]): number {
  return sowings.reduce((sum, { plants }) => sum + plants, 0);
}

export function plantsCountedOn({ countedOn, spare, seedsWanted, plants }: FieldCross): number {
  return Math.min(plants, countedOn ?? (spare ? 0 : seedsWanted));
}

/** One recipient's seed is no use to another, and in a stack a cross is there for the genes that it carries. */
export function standsInFor(cross: FieldCross, lost: FieldCross): boolean {
  const { recipient, carries } = cross;
  return recipient === lost.recipient && (lost.carries ?? []).every((gene) => carries?.includes(gene) ?? true);
}

/** `maySow` says which crosses can be asked for more plants. */
export function shortfallOf(
  crosses: readonly FieldCross[],
  maySow: (cross: FieldCross) => boolean = () => true,
): Shortfall {
  const balances = crosses.map((cross) => plantsToSample(cross) - plantsCountedOn(cross));
  const missing = balances.map((balance) => Math.max(0, -balance));
  const stillMissing = (): number => missing.reduce((a, b) => a + b, 0);
  const give = (cross: FieldCross, offered: number): number =>
    crosses.reduce((given, lost, at) => {
      const taken = standsInFor(cross, lost) ? Math.max(0, Math.min(missing[at], offered - given)) : 0;
      missing[at] -= taken;
      return given + taken;
    }, 0);
  const sow = (isSpare: boolean): Sowing[] =>
    crosses
      .filter((cross) => cross.spare === isSpare && cross.status !== 'failed' && maySow(cross))
      .map((cross) => {
        // A spare's seed is there to be called on, counted or not.
        const seeds = cross.seedsHarvested ?? (isSpare ? cross.seedsWanted : 0);
        return { family: cross.family, plants: give(cross, seeds - cross.plants) };
      })
      .filter(({ plants }) => plants > 0);

  crosses.forEach((cross, at) => give(cross, balances[at]));
  return { plants: stillMissing(), fromSurplus: sow(false), fromSpare: sow(true), remaining: stillMissing() };
}

export function withSown(crosses: readonly FieldCross[], sowings: readonly Sowing[]): FieldCross[] {
  return crosses.map((cross) => {
    const more = plantsOf(sowings.filter(({ family }) => family === cross.family));
    return more === 0 ? cross : { ...cross, plants: cross.plants + more };
  });
}

/** The cross once the season counts on just the plants that it gives, so that none of them is missed or extra. */
export function writtenOff(cross: FieldCross): FieldCross {
  const countedOn = plantsToSample(cross);
  return countedOn === plantsCountedOn(cross) ? cross : { ...cross, countedOn };
}

/** The season as a new plan finds it: surplus seed is sown before any cross is added, but no count of the user's moves. */
export function withSurplusSown(crosses: readonly FieldCross[]): FieldCross[] {
  return withSown(crosses, shortfallOf(crosses, ({ ownCount }) => !ownCount).fromSurplus);
}
