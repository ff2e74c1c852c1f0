import { type Assays, assaysOf } from '../advice/orders/assays.ts';
import { DEFAULT_LAB_TERMS, type LabTerms } from '../advice/orders/prices.ts';
import { usesFoundersAgain, withFounders } from '../advice/policy/founders.ts';
import { breedsTrue } from '../advice/policy/uniform-family.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import type { Candidate } from '../objective/chain.ts';
import type { Candidates } from '../candidates/candidates.ts';
import { countBits } from '../genome/bits.ts';
import type { Population } from '../population/population.ts';
import type { Stage } from '../population/stages.ts';
import { lackingLoci } from '../scores/loss.ts';
import { findObstacles } from '../search/obstacles.ts';
import { InputError } from '../text/input-error.ts';
import type { Crop, Descent } from '../crop/crop.ts';
import { searchPairs } from '../search/pair-search.ts';
import { scorerFor } from '../search/scorers.ts';
import { type LabQuality, labQualityOf } from './lab.ts';
import type { Scenario } from './scenario.ts';
import { targetRow } from './strategies/pyramid.ts';
import type { Mating } from './strategies/matings.ts';

/** What the user's lab can run, and what it charges. */
export interface LabArrangement {
  /** Null if the lab can run any marker. */
  panel: string[] | null;
  barred?: string[];
  terms: LabTerms;
}

/** Where a simulation starts. Plain data, which can be sent to another thread. */
export interface Start {
  /** From the founders, generation 1 is the F1. From the current plants, it is the next one to be grown. */
  from: 'founders' | 'current';
  inference: AppliedGoal;
  candidates: Candidates;
  /** When true, it is the last of the candidates. */
  hasRecipient: boolean;
  /** All of them, whether among the candidates or not. */
  founders: Candidate[];
  /** How many of the last candidates stay to hand in every generation. By default only the recipient does. */
  stock?: number;
  /** This season's crosses, where a crossing plan has settled them. Their parents are candidates or founders. */
  plan?: ({ female: string; male: string; uniform: boolean } & Pick<
    Mating,
    'seeds' | 'doubled' | 'selfings' | 'pollinations'
  >)[];
  crop?: Crop;
  /** The price of a hand pollination. */
  perPollination?: number;
  assays: Assays;
  /** The sites of the assays that a test on the whole panel calls. */
  panelSites: number[];
  /** The data points of such a test. */
  markers: number;
  terms: LabTerms;
  lab: LabQuality;
  /** Whether the user genotypes in stages. */
  staged: boolean;
}

export const ANY_MARKER: LabArrangement = { panel: null, terms: DEFAULT_LAB_TERMS };

export function stockOf({ stock, hasRecipient }: Start): number {
  return stock ?? +hasRecipient;
}

/** A panel is chosen for orders. Without one, stages show as plants that were later tested at more markers. */
export function genotypesInStages({ stages }: Population, panel: string[] | null): boolean {
  const firstMarkers = new Map<number, number>();
  const widens = ({ rows, markers }: Stage): boolean => {
    const widened = rows.filter((row) => markers.length > (firstMarkers.get(row) ?? Infinity));
    for (const row of rows) if (!firstMarkers.has(row)) firstMarkers.set(row, markers.length);
    return 2 * widened.length > rows.length;
  };
  return panel !== null || stages.some(widens);
}

function checked(
  from: Start['from'],
  candidates: Candidates,
  inference: AppliedGoal,
  { panel, barred, terms }: LabArrangement,
): Start {
  const { goal, population, founders } = inference;
  const rowOf = (id: string): number => inference.calls.rowOf.get(id) ?? population.table.samples.length;
  const all = withFounders(inference, candidates);
  const [obstacle] = findObstacles(all);
  if (obstacle !== undefined) throw new InputError({}, obstacle.cause, obstacle.wayOut);
  const assays = assaysOf(inference, panel, barred);
  const onPanel = new Set<string | null>(assays.panel);
  return {
    from,
    inference,
    candidates,
    hasRecipient: candidates.plants.at(-1)?.id === goal.recipient,
    // In the order in which the crossing plan meets them, so that ties fall the same way.
    founders: all.plants.filter(({ id }) => founders.includes(id)).sort((a, b) => rowOf(a.id) - rowOf(b.id)),
    assays,
    panelSites: [...assays.sites.keys()].filter((site) => onPanel.has(assays.sites[site].marker)),
    markers: assays.panel.length,
    terms,
    lab: labQualityOf(inference),
    staged: genotypesInStages(population, panel),
  };
}

function requireTargets({ goal }: AppliedGoal): void {
  if (goal.targets.length === 0) throw new InputError({}, 'There is nothing to plan for.', 'Add a target to the goal.');
}

/** The recipient if there is one, then each time the founder that adds the most target loci, until none adds any. */
function foundersNeeded(founders: Candidates, recipient: number): number[] {
  const { words, bits } = lackingLoci(founders, 0.5);
  const wanted = targetRow(founders);
  const added = (founder: number): number =>
    wanted.reduce((sum, word, at) => sum + countBits(word & ~bits[founder * words + at]), 0);
  const best = (): number => [...founders.plants.keys()].reduce((a, b) => (added(b) > added(a) ? b : a));
  const needed: number[] = [];
  for (let next = recipient < 0 ? best() : recipient; needed.length === 0 || added(next) > 0; next = best()) {
    needed.push(next);
    for (let at = 0; at < words; at++) wanted[at] &= bits[next * words + at];
  }
  return needed;
}

/** Where one pair holds all the targets. One founder may hold them too, but an index is raised only by a cross. */
function bestTwo(founders: Candidates): number[] | null {
  const [best] = searchPairs(scorerFor(founders, { method: 'recommended' }), { selfing: false, top: 1 });
  return best === undefined ? null : [best.first, best.second];
}

export function startFromFounders(inference: AppliedGoal, lab: LabArrangement = ANY_MARKER): Start {
  requireTargets(inference);
  const { founders, goal, population } = inference;
  const { candidateIds, pedigree, table } = population;
  // With no recipient and no ancestry on record, the plants at hand are all that there is to begin with, inbred or not.
  const isAllThereIs = goal.recipient === null && pedigree.length === 0 && candidateIds.length === table.samples.length;
  if (isAllThereIs && candidateIds.some((id) => !founders.includes(id))) {
    return startFromPlants(inference, candidatesOf(inference, candidateIds), lab);
  }
  if (founders.length < 2) {
    throw new InputError({}, 'A programme needs two founders to start from.', 'Name the recipient and a donor.');
  }
  const all = candidatesOf(inference, founders);
  const [base, ...donors] =
    (goal.index && goal.recipient === null ? bestTwo(all) : null) ??
    foundersNeeded(all, founders.indexOf(goal.recipient ?? ''));
  const start = checked('founders', { ...all, plants: [...donors, base].map((at) => all.plants[at]) }, inference, lab);
  if (donors.length > 0) return start;
  throw new InputError(
    { plant: founders[base] },
    'This founder already has what every target asks for, so there is nothing to bring in.',
    "Check that the targets give the donor's alleles.",
  );
}

/** Takes the plants that can be crossed now, the recipient among them if there is one. */
export function startFromPlants(
  inference: AppliedGoal,
  candidates: Candidates,
  lab: LabArrangement = ANY_MARKER,
): Start {
  requireTargets(inference);
  if (candidates.plants.length === 0) {
    throw new InputError({}, 'There are no living plants to start from.', 'Start from the founders.');
  }
  const isRecipient = ({ id }: { id: string }): number => +(id === inference.goal.recipient);
  const plants = candidates.plants.toSorted((a, b) => isRecipient(a) - isRecipient(b));
  return checked('current', { ...candidates, plants }, inference, lab);
}

/** For `recommended`, the same start with every founder to hand in every generation, as the crossing plan has them. */
export function startFor(start: Start, { strategy }: Pick<Scenario, 'strategy'>): Start {
  const { candidates, founders, hasRecipient } = start;
  if (strategy !== 'recommended' || !usesFoundersAgain(founders)) return start;
  const ids = new Set(founders.map(({ id }) => id));
  const recipient = hasRecipient ? candidates.plants.slice(-1) : [];
  const stock = [...founders.filter(({ id }) => id !== recipient[0]?.id), ...recipient];
  const plants = [...candidates.plants.filter(({ id }) => !ids.has(id)), ...stock];
  return { ...start, candidates: { ...candidates, plants }, stock: stock.length };
}

/** Whether the first generation is a cross of inbred founders, which has no size of its own. */
export function beginsWithF1({ from, candidates }: Start): boolean {
  return from === 'founders' && candidates.plants.every((founder) => breedsTrue(founder, true));
}

/** The start of a strategy with its first crosses settled. Those of plants that it does not have are left out. */
export function withFirstCrosses(
  start: Start,
  crosses: ({ female: string; male: string } & Pick<Mating, 'seeds' | 'pollinations'> & Descent)[],
  strategy: Scenario['strategy'] = 'recommended',
): Start {
  const { plants } = startFor(start, { strategy }).candidates;
  const plan = crosses.flatMap(({ female, male, seeds, pollinations, doubledHaploid = false, selfings }) => {
    const parents = [female, male].flatMap((name) => plants.find(({ id }) => id === name) ?? []);
    const isLine = ({ id }: Candidate): boolean => start.founders.some((founder) => founder.id === id);
    if (parents.length < 2 || seeds === 0) return [];
    const uniform = parents.every((parent) => breedsTrue(parent, isLine(parent)));
    return { female, male, seeds, pollinations, doubled: doubledHaploid, selfings, uniform };
  });
  return plan.length === 0 ? start : { ...start, plan };
}
