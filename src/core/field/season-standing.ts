/** Where a season stands, by its record. Overview and the season's own page both ask here. */
import type { Pair, Restriction } from '../advice/crossing-plan/crossing-plan.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import { type FieldCross, hasParents, plantsToSample } from './field-cross.ts';
import { plantsOf, type Shortfall, shortfallOf } from './shortfall.ts';

/** What bears on the current season besides its crosses. */
export interface Circumstances {
  /** The parents that are marked as dead or as of one sex. */
  restrictions: [string, Restriction][];
  /** The parents whose field notes break a requirement of the goal. */
  ruledOut: string[];
  barred: Pair[];
  /** The planned families whose parents flower further apart than the goal allows, with the days. */
  apart?: [string, number][];
  /** Crosses were entered by hand, and the plan for the other plants is neither accepted nor declined. */
  awaitsPlan: boolean;
}

/** Why a planned cross cannot be made as it stands. */
export interface Hindrance extends Pick<FieldCross, 'family' | 'male'> {
  cause: string;
  swapHelps: boolean;
}

export interface SeasonStanding {
  /** What to see to first. */
  stage: 'plan' | 'blocked' | 'short' | 'pollinate' | 'sow';
  /** That, in a sentence or two. */
  summary: string;
  /** A spare is among them only once it is called on. */
  toPollinate: FieldCross[];
  failed: FieldCross[];
  blocked: Hindrance[];
  shortfall: Shortfall;
  /** To grow and genotype. */
  plants: number;
}

function hindranceOf(cross: FieldCross, { restrictions, ruledOut, barred, apart }: Circumstances): Hindrance | [] {
  const { family, status, female, male, doubledHaploid } = cross;
  const because = (cause: string, swapHelps: boolean = false): Hindrance => ({ family, male, cause, swapHelps });
  if (status !== 'planned') return [];
  const marks = new Map(restrictions);
  const dead = [female, male].find((id) => marks.get(id) === 'dead');
  if (dead !== undefined) return because(`${dead} is marked as dead`);
  const unfit = [female, male].find((id) => ruledOut.includes(id));
  if (unfit !== undefined) return because(`the field notes of ${unfit} rule it out`);
  if (barred.some(({ parent1, parent2 }) => hasParents(cross, parent1, parent2))) return because('the pair is barred');
  const days = new Map(apart).get(family);
  if (days !== undefined) return because(`its parents flower ${countOf(Math.round(days), 'day')} apart`);
  if (doubledHaploid && female === male) return [];
  const [ofFemale, ofMale] = [marks.get(female), marks.get(male)];
  if (ofFemale === 'male-only') return because(`the female, ${female}, is marked as male only`, ofFemale !== ofMale);
  if (ofMale === 'female-only') return because(`the male, ${male}, is marked as female only`, ofFemale !== ofMale);
  return [];
}

export function describeShortfall({ plants, fromSurplus, fromSpare, remaining }: Shortfall): string {
  const sources = [
    fromSurplus.length > 0 && `surplus seed gives ${plantsOf(fromSurplus)}`,
    fromSpare.length > 0 && `the spare gives ${plantsOf(fromSpare)}`,
    remaining > 0 && `${remaining} must come from further crosses`,
  ].filter((source) => source !== false);
  const way = remaining === plants ? 'No seed at hand can stand in.' : `Of these, ${listNames(sources)}.`;
  return `Failed crosses and short harvests leave you ${countOf(plants, 'plant')} short. ${way}`;
}

export function seasonStanding(crosses: readonly FieldCross[], circumstances: Circumstances): SeasonStanding {
  const hindrances = crosses.flatMap((cross) => hindranceOf(cross, circumstances));
  const isStranded = (cross: FieldCross): boolean =>
    hindrances.some(({ family, swapHelps }) => family === cross.family && !swapHelps);
  const toPollinate = crosses.filter(({ status, spare, plants }) => status === 'planned' && (!spare || plants > 0));
  const facts = {
    toPollinate,
    failed: crosses.filter(({ status }) => status === 'failed'),
    blocked: hindrances,
    shortfall: shortfallOf(crosses, (cross) => !isStranded(cross)),
    plants: crosses.reduce((sum, cross) => sum + plantsToSample(cross), 0),
  };
  const at = (stage: SeasonStanding['stage'], summary: string): SeasonStanding => ({ ...facts, stage, summary });
  // A spare that nobody has called on holds nothing up.
  const [blocked] = hindrances.filter(({ family }) => toPollinate.some((cross) => cross.family === family));
  if (blocked !== undefined) return at('blocked', `${blocked.family} cannot be made as planned: ${blocked.cause}.`);
  if (facts.shortfall.plants > 0) return at('short', describeShortfall(facts.shortfall));
  if (circumstances.awaitsPlan && facts.plants > 0)
    return at(
      'plan',
      `Your own crosses give ${countOf(facts.plants, 'plant')}. Accept or decline the plan for the rest.`,
    );
  if (toPollinate.length > 0)
    return at('pollinate', `${countOf(toPollinate.length, 'cross is', 'crosses are')} still to be made.`);
  if (facts.plants === 0) return at('plan', 'No cross has plants to grow yet.');
  return at('sow', `The crosses are made: sow ${countOf(facts.plants, 'seed')}.`);
}
