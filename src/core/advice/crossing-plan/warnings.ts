import { countOf } from '../../text/numbers.ts';
import { listNames } from '../../text/names.ts';
import { describeStop, type Stop } from '../../objective/stop.ts';
import { countCrosses, nameOfPair, parentsOf, type PlannedCross, type PlanRequest } from './crossing-plan.ts';

const NOTABLE_LOSS_RISK = 0.05;

/** The plan goes on proposing crosses, since a breeder may want more than the goal asks. */
export function adviceToStop(stop: Stop | null): string[] {
  return stop === null ? [] : [`${describeStop(stop)} Make these crosses only to gain more than that.`];
}

/** What was decided about the optional targets that only one donor has. */
export interface OptionalVerdict {
  donor: string;
  targets: string[];
  weight: number;
  /** How much longer the programme takes with them. Infinity if they leave no room for the least RPP. */
  generations: number;
  fetched: boolean;
}

export function describeVerdict({ donor, targets, weight, generations, fetched }: OptionalVerdict): string {
  const [target, it, its] = targets.length === 1 ? ['target', 'it', 'its'] : ['targets', 'them', 'their'];
  const names = `the optional ${target} ${listNames(targets)} (in ${donor})`;
  const cost = `about ${generations.toFixed(1)} generations`;
  if (fetched) return `The plan fetches ${names}. That adds ${cost}, which ${its} weight of ${weight} pays for.`;
  if (generations === Infinity)
    return `The plan does not fetch ${names}, since that would leave no room for the least RPP. Ask for less to have ${it}.`;
  return `The plan does not fetch ${names}. That would add ${cost}, and ${its} weight is ${weight}. Raise it to ${Math.ceil(generations)} to have ${it}.`;
}

export function optionalsLeftOut(holders: { target: string; plant: string }[]): string[] {
  if (holders.length === 0) return [];
  const names = listNames(holders.map(({ target, plant }) => `${target} (in ${plant})`));
  const [targets, it] = holders.length === 1 ? ['target', 'it'] : ['targets', 'one'];
  return [
    `No planned cross carries the optional ${targets} ${names}. To keep ${it}, raise its weight or make it essential.`,
  ];
}

function tooFewFamilies(crosses: PlannedCross[], { quota, lines, founders = lines, settled }: PlanRequest): string[] {
  const bred = [...crosses, ...(settled?.made ?? [])].flatMap(parentsOf).filter((id) => !founders.includes(id));
  const parents = new Set(bred).size;
  if (quota === undefined || parents === 0 || parents >= quota.families || crosses.some(({ uniform }) => uniform))
    return [];
  return [
    `These crosses keep only ${parents} of the ${quota.families} families that the goal asks for. The others must branch from their progeny.`,
  ];
}

function tooFewSeeds(crosses: PlannedCross[], { limits, settled, crop, edits = [] }: PlanRequest): string[] {
  const { mostSeeds } = limits;
  const left = limits.totalPlants - (settled?.plants ?? 0);
  if (crop?.seedsPerPollination || edits.some(({ seeds }) => seeds) || crosses.some(({ fixes }) => fixes)) return [];
  if (mostSeeds === null || crosses.some(({ uniform }) => uniform) || crosses.length * mostSeeds >= left) return [];
  return [
    `At ${countOf(mostSeeds, 'seed')} a cross, ${countCrosses(crosses.length)} can give only ${crosses.length * mostSeeds} of the ${left} plants. It takes ${Math.ceil(left / mostSeeds)} to give them all.`,
  ];
}

function likelyLosses(crosses: PlannedCross[]): string[] {
  return crosses
    .filter(({ lossRisk }) => lossRisk >= NOTABLE_LOSS_RISK)
    .map((cross) => {
      const allele =
        cross.lossLocus === null ? 'an allele' : `the allele at ${cross.lossLocus.target ?? cross.lossLocus.name}`;
      return cross.lossRisk === 1
        ? `${nameOfPair(cross)} lacks ${allele} that the goal needs. A later cross must bring it in.`
        : `${nameOfPair(cross)} has a ${Math.min(99, Math.round(100 * cross.lossRisk))}% risk of lacking ${allele} that the goal needs.`;
    });
}

function doubtfulCarriers(crosses: PlannedCross[]): string[] {
  return crosses.flatMap(({ backsUp, ...cross }) =>
    backsUp === undefined
      ? []
      : `${nameOfPair(cross)} is added because ${backsUp.gene} would otherwise hang on ${backsUp.plant}, whose call there is in doubt. A retest may make it needless.`,
  );
}

function wrongCytoplasm(crosses: PlannedCross[], { mothers }: PlanRequest): string[] {
  return crosses
    .filter(({ female }) => mothers?.includes(female) === false)
    .map(({ female, male }) => {
      const wayOut = mothers?.includes(male)
        ? `With ${male} as the female it would.`
        : 'A later cross must bring it in.';
      return `${nameOfPair({ parent1: female, parent2: male })} does not pass on the cytoplasm that the goal needs. ${wayOut}`;
    });
}

function genesLeftOut(genes: string[]): string[] {
  if (genes.length === 0) return [];
  return [
    `Within these limits no cross carries ${listNames(genes)}, which a later cross must bring in. Allow more crosses.`,
  ];
}

function uninsured(
  crosses: PlannedCross[],
  spare: PlannedCross | null,
  { limits, lines, founders = lines, untested = [] }: PlanRequest,
): string[] {
  if (!limits.spare || spare !== null || crosses.some(({ fixes }) => fixes)) return [];
  const vital = parentsOf(crosses[0]).filter(
    (parent) =>
      ![...founders, ...untested].includes(parent) && crosses.every((cross) => parentsOf(cross).includes(parent)),
  );
  if (vital.length === 0) return [];
  return [`Every planned cross needs ${listNames(vital)}, and the limits leave no sound spare cross to fall back on.`];
}

function unusedBars({ limits, restrictions }: PlanRequest, known: Set<string>): string[] {
  const unknown = [...new Set(limits.barred.flatMap(parentsOf))].filter(
    (id) => !known.has(id) && !restrictions.has(id),
  );
  return unknown.length === 0 ? [] : [`No candidate is named ${listNames(unknown)}, so barring it changes nothing.`];
}

export function warningsOf(
  crosses: PlannedCross[],
  spare: PlannedCross | null,
  request: PlanRequest,
  plantIds: string[],
  /** For a funnel, whose crosses are each meant to lack something: the genes that all of them lack. */
  leftOut?: string[],
): string[] {
  return [
    ...tooFewSeeds(crosses, request),
    ...(leftOut === undefined ? tooFewFamilies(crosses, request) : []),
    ...(leftOut === undefined ? likelyLosses(crosses) : genesLeftOut(leftOut)),
    ...wrongCytoplasm(crosses, request),
    ...doubtfulCarriers(crosses),
    ...uninsured(crosses, spare, request),
    ...unusedBars(request, new Set(plantIds)),
  ];
}
