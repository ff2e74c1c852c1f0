import { usesFoundersAgain, withFounders } from '../advice/policy/founders.ts';
import { breedsTrue } from '../advice/policy/uniform-family.ts';
import type { AppliedGoal } from '../candidates/apply-goal.ts';
import { candidatesOf } from '../candidates/candidates-of.ts';
import type { Candidate, Candidates } from '../candidates/candidates.ts';
import { countSpare } from '../candidates/goal-sites.ts';
import { countBits } from '../genome/bits.ts';
import { lackingLoci } from '../scores/loss.ts';
import { findObstacles } from '../search/obstacles.ts';
import { InputError } from '../text/input-error.ts';
import { FinishLine } from './finish-line.ts';
import type { Start } from './generation.ts';
import type { Scenario } from './scenario.ts';

function checked(from: Start['from'], candidates: Candidates, inference: AppliedGoal): Start {
  const { goal, population, chromosomes, founders } = inference;
  const rowOf = (id: string): number => inference.calls.rowOf.get(id) ?? population.table.samples.length;
  const all = withFounders(inference, candidates);
  const [obstacle] = findObstacles(all);
  if (obstacle !== undefined) throw new InputError({}, obstacle.cause, obstacle.wayOut);
  const hasRecipient = candidates.plants.at(-1)?.id === goal.recipient;
  return {
    from,
    candidates,
    hasRecipient,
    goal,
    // In the order in which the crossing plan meets them, so that ties fall the same way.
    founders: all.plants.filter(({ id }) => founders.includes(id)).sort((a, b) => rowOf(a.id) - rowOf(b.id)),
    markers: population.table.markers.length - countSpare(chromosomes),
  };
}

function requireTargets({ goal }: AppliedGoal): void {
  if (goal.targets.length === 0) throw new InputError({}, 'There is nothing to plan for.', 'Add a target to the goal.');
}

/** The recipient if there is one, then each time the founder that adds the most target loci, until none adds any. */
function foundersNeeded(founders: Candidates, recipient: number): number[] {
  const { words, bits } = lackingLoci(founders, 0.5);
  const wanted = new FinishLine(founders.chromosomes, 0).targetRow();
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

export function startFromFounders(inference: AppliedGoal): Start {
  requireTargets(inference);
  const { founders, goal, population } = inference;
  const { candidateIds, pedigree, table } = population;
  // With no recipient and no ancestry on record, the plants at hand are all that there is to begin with, inbred or not.
  const isAllThereIs = goal.recipient === null && pedigree.length === 0 && candidateIds.length === table.samples.length;
  if (isAllThereIs && candidateIds.some((id) => !founders.includes(id))) {
    return startFromPlants(inference, candidatesOf(inference, candidateIds));
  }
  if (founders.length < 2) {
    throw new InputError({}, 'A programme needs two founders to start from.', 'Name the recipient and a donor.');
  }
  const all = candidatesOf(inference, founders);
  const [base, ...donors] = foundersNeeded(all, founders.indexOf(goal.recipient ?? ''));
  const start = checked('founders', { ...all, plants: [...donors, base].map((at) => all.plants[at]) }, inference);
  if (donors.length > 0) return start;
  throw new InputError(
    { plant: founders[base] },
    'This founder already has what every target asks for, so there is nothing to bring in.',
    "Check that the targets give the donor's alleles.",
  );
}

/** Takes the plants that can be crossed now, the recipient among them if there is one. */
export function startFromPlants(inference: AppliedGoal, candidates: Candidates): Start {
  requireTargets(inference);
  if (candidates.plants.length === 0) {
    throw new InputError({}, 'There are no living plants to start from.', 'Start from the founders.');
  }
  const isRecipient = ({ id }: { id: string }): number => +(id === inference.goal.recipient);
  const plants = candidates.plants.toSorted((a, b) => isRecipient(a) - isRecipient(b));
  return checked('current', { ...candidates, plants }, inference);
}

/** For `recommended`, the same start with every founder to hand in every generation, as the crossing plan has them. */
export function startFor(start: Start, { strategy }: Pick<Scenario, 'strategy'>): Start {
  const { candidates, founders = [], hasRecipient } = start;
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

/** The start of `recommended` with its first crosses settled. Those of plants that it does not have are left out. */
export function withFirstCrosses(start: Start, crosses: { female: string; male: string; seeds: number }[]): Start {
  const { plants } = startFor(start, { strategy: 'recommended' }).candidates;
  const plan = crosses.flatMap(({ female, male, seeds }) => {
    const parents = [female, male].flatMap((name) => plants.find(({ id }) => id === name) ?? []);
    const isLine = ({ id }: Candidate): boolean => start.founders?.some((founder) => founder.id === id) ?? false;
    if (parents.length < 2 || seeds === 0) return [];
    return { female, male, seeds, uniform: parents.every((parent) => breedsTrue(parent, isLine(parent))) };
  });
  return plan.length === 0 ? start : { ...start, plan };
}
