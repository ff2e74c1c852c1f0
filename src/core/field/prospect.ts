/** What a season's seeds should give. */
import type { Aim } from '../advice/explain/aim.ts';
import { chanceCeiling, chanceWithLogSeeds } from '../advice/explain/seeds.ts';
import { formatPercent } from '../text/numbers.ts';
import { type FieldCross, plantsToSample } from './field-cross.ts';

export function chanceWithSeeds({ chances }: Aim, seeds: number): number {
  return seeds === 0 ? 0 : chanceWithLogSeeds(chances, Math.log(seeds));
}

/** "87% chance of a finished plant". No family is certain to hold one. */
export function describeChance(chance: number, { label }: Aim): string {
  return `${formatPercent(Math.min(chance, 0.999), 0)} chance of ${label}`;
}

/** Of at least one plant that has the aim, from those crosses of a season that share it. */
export interface Prospect {
  aim: Aim;
  chance: number;
  families: { cross: FieldCross; aim: Aim }[];
}

function prospectOf(families: Prospect['families']): Prospect {
  const none = families.reduce((all, { cross, aim }) => all * (1 - chanceWithSeeds(aim, plantsToSample(cross))), 1);
  // Crosses often share a parent, and then the doubt about it too.
  const ceiling = Math.max(...families.map(({ aim }) => chanceCeiling(aim.chances)));
  return { aim: families[0].aim, chance: Math.min(1 - none, ceiling), families };
}

/**
 * One for each thing that the season must get, the least sure first: each recipient needs its own plant, and so does
 * each branch of a stack. It is a finished plant if any cross aims at one, and else what most of the seeds aim at.
 */
export function prospectsOf(crosses: FieldCross[], aimOf: (cross: FieldCross) => Aim | null | undefined): Prospect[] {
  const families = crosses.flatMap((cross) => {
    const aim = aimOf(cross);
    return aim && plantsToSample(cross) > 0 ? { cross, aim } : [];
  });
  const seedsOf = (prospect: Prospect): number =>
    prospect.families.reduce((sum, { cross }) => sum + plantsToSample(cross), 0);
  const needs = Map.groupBy(families, ({ cross }) => JSON.stringify([cross.recipient, cross.carries]));
  return [...needs.values()]
    .map((own) => {
      const prospects = [...Map.groupBy(own, ({ aim }) => aim.label).values()].map(prospectOf);
      return prospects.sort((a, b) => +b.aim.isFinished - +a.aim.isFinished || seedsOf(b) - seedsOf(a))[0];
    })
    .sort((a, b) => a.chance - b.chance);
}
