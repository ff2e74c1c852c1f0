import { listNames } from '../../text/names.ts';
import type { Candidates } from '../../candidates/candidates.ts';
import { flowerTogether } from '../../candidates/with-traits.ts';
import {
  type Conflict,
  countCrosses,
  type CrossEdit,
  isSamePair,
  type LimitName,
  nameOfPair,
  NOTHING_SETTLED,
  type Pair,
  parentsOf,
  type PlanLimits,
  type PlanRequest,
} from './crossing-plan.ts';

function seedConflicts({ limits, settled = NOTHING_SETTLED }: PlanRequest): Conflict[] {
  const { crosses, pinned, leastSeeds, mostSeeds, totalPlants } = limits;
  if (leastSeeds !== null && mostSeeds !== null && leastSeeds > mostSeeds) {
    const cause = `A cross cannot have at least ${leastSeeds} seeds and at most ${mostSeeds}.`;
    return [{ limits: ['leastSeeds', 'mostSeeds'], cause, wayOut: 'Change one of the two.' }];
  }
  const count = crosses === null ? Math.max(1, pinned.length) : crosses - settled.made.length;
  const needed = count * (leastSeeds ?? 1);
  const left = totalPlants - settled.plants;
  if (needed <= left) return [];
  const room = settled.plants === 0 ? `the total is ${totalPlants}` : `the total leaves room for ${left}`;
  const counted: LimitName[] = crosses !== null ? ['crosses'] : pinned.length > 1 ? ['pinned'] : [];
  return [
    {
      limits: [...counted, ...(leastSeeds === null ? [] : ['leastSeeds' as const]), 'totalPlants'],
      cause: `With ${countCrosses(count)} of at least ${leastSeeds ?? 1} each there would be ${needed} plants, and ${room}.`,
      wayOut: 'Allow more plants, or ask for fewer crosses or fewer seeds of each.',
    },
  ];
}

function familyConflicts({ limits, quota, crop }: PlanRequest): Conflict[] {
  const { crosses, leastSeeds } = limits;
  if (crosses !== null && quota !== undefined && crosses < quota.families) {
    const cause = `${countCrosses(crosses)} cannot keep the ${quota.families} families that the goal asks for.`;
    return [{ limits: ['crosses'], cause, wayOut: 'Ask for more crosses or fewer families.' }];
  }
  const seeds = Math.floor((crop?.pollinations ?? Infinity) * (crop?.seedsPerPollination ?? 1));
  if ((leastSeeds ?? 0) <= seeds) return [];
  const cause = `A cross is to have at least ${leastSeeds} seeds, and the season's ${crop?.pollinations} pollinations give ${seeds}.`;
  return [{ limits: ['leastSeeds'], cause, wayOut: 'Ask for fewer seeds, or allow more pollinations.' }];
}

function conflictsOfPin(pin: Pair, known: Set<string>, { limits, restrictions }: PlanRequest): Conflict[] {
  const conflict = (others: LimitName[], reason: string, orElse: string): Conflict[] => [
    {
      limits: ['pinned', ...others],
      cause: `${nameOfPair(pin)} is pinned, but ${reason}.`,
      wayOut: `Unpin it, or ${orElse}.`,
    },
  ];
  for (const parent of parentsOf(pin)) {
    if (restrictions.get(parent) === 'dead')
      return conflict(['dead'], `${parent} is dead`, 'mark the plant as available');
    if (!known.has(parent))
      return conflict([], `${parent} is not among this generation's candidates`, 'check the name');
  }
  if (limits.barred.some((bar) => isSamePair(bar, pin))) return conflict(['barred'], 'also barred', 'lift the bar');
  if (pin.parent1 === pin.parent2 && !limits.selfing) return conflict(['selfing'], 'selfing is off', 'allow selfing');
  const sex = restrictions.get(pin.parent1);
  if (sex === undefined || sex !== restrictions.get(pin.parent2)) return [];
  const who = pin.parent1 === pin.parent2 ? 'the plant is' : 'both plants are';
  return conflict(['sex'], `${who} ${sex.replace('-', ' ')}`, 'change the mark');
}

/** The edits whose crosses can still be made. A death, a bar or a field note is the later word, and ends an edit. */
export function standingEdits({ plants }: Candidates, request: PlanRequest): CrossEdit[] {
  const { edits = [], settled = NOTHING_SETTLED } = request;
  const known = new Set(plants.map(({ id }) => id));
  const canMeet = (edit: Pair): boolean => {
    const [one, other = one] = plants.filter(({ id }) => parentsOf(edit).includes(id));
    return flowerTogether(one, other) || request.limits.pinned.some((pin) => isSamePair(pin, edit));
  };
  return edits.filter(
    (edit) =>
      conflictsOfPin(edit, known, request).length === 0 &&
      canMeet(edit) &&
      !settled.made.some((made) => isSamePair(made, edit)),
  );
}

/** An edit keeps a cross in the plan as a pin does, so the user is told of both. */
function pinWords({ edits = [] }: PlanRequest): { pinned: string; unpin: string } {
  return edits.some(({ spare }) => !spare)
    ? { pinned: 'pinned or edited', unpin: 'Drop a pin or an edit' }
    : { pinned: 'pinned', unpin: 'Unpin some' };
}

function overusedByPins(request: PlanRequest): Conflict[] {
  const { limits, lines, settled = NOTHING_SETTLED } = request;
  const { pinned, usesPerParent } = limits;
  const words = pinWords(request);
  const ofPins = pinned.flatMap(parentsOf);
  const ofMade = settled.made.flatMap(parentsOf).filter((parent) => ofPins.includes(parent));
  return [...Map.groupBy([...ofPins, ...ofMade], (parent) => parent)]
    .filter(([parent, uses]) => !lines.includes(parent) && uses.length > (usesPerParent ?? Infinity))
    .map(([parent, uses]) => ({
      limits: ['pinned', 'usesPerParent'],
      cause: `${parent} is in ${uses.length} ${ofMade.includes(parent) ? 'made or ' : ''}${words.pinned} crosses, and a parent may be in ${usesPerParent}.`,
      wayOut: `${words.unpin}, or allow more uses per parent.`,
    }));
}

/** Every conflict that can be seen without scoring a cross. */
export function plainConflicts({ plants }: Candidates, request: PlanRequest): Conflict[] {
  const { crosses, pinned } = request.limits;
  const made = request.settled?.made.length ?? 0;
  const known = new Set(plants.map(({ id }) => id));
  const tooManyPins: Conflict = {
    limits: ['pinned', 'crosses'],
    cause: `${made + pinned.length} crosses are ${made > 0 ? 'made or ' : ''}${pinWords(request).pinned}, and the plan is to have ${crosses}.`,
    wayOut: `${pinWords(request).unpin}, or ask for more crosses.`,
  };
  return [
    ...seedConflicts(request),
    ...familyConflicts(request),
    ...(made + pinned.length > (crosses ?? Infinity) ? [tooManyPins] : []),
    ...pinned.flatMap((pin) => conflictsOfPin(pin, known, request)),
    ...overusedByPins(request),
  ];
}

interface Liftable {
  name: LimitName;
  words: (limits: PlanLimits) => string;
  lift: (request: PlanRequest) => PlanRequest;
}

const liftedTo =
  (lifted: Partial<PlanLimits>) =>
  (request: PlanRequest): PlanRequest => ({ ...request, limits: { ...request.limits, ...lifted } });

const LIFTABLE: Liftable[] = [
  { name: 'pinned', words: () => 'the pinned crosses', lift: liftedTo({ pinned: [] }) },
  { name: 'barred', words: () => 'the pairs that are barred or have failed', lift: liftedTo({ barred: [] }) },
  {
    name: 'sex',
    words: () => 'the plants that are male only or female only',
    lift: (request) => ({
      ...request,
      restrictions: new Map([...request.restrictions].filter(([, restriction]) => restriction === 'dead')),
    }),
  },
  { name: 'selfing', words: () => 'no selfing', lift: liftedTo({ selfing: true }) },
  {
    name: 'usesPerParent',
    words: ({ usesPerParent }) => `at most ${usesPerParent} ${usesPerParent === 1 ? 'use' : 'uses'} per parent`,
    lift: liftedTo({ usesPerParent: null }),
  },
];

/**
 * Names the limits that leave only `mostCrosses` of the `wanted`. Each limit is lifted in turn, and stays lifted if the
 * crosses still cannot be had, so that every limit named has a part in the conflict.
 */
export function shortageConflict(
  request: PlanRequest,
  wanted: number,
  mostCrosses: number,
  canBeHad: (request: PlanRequest) => boolean,
): Conflict {
  let remaining = request;
  const needed = LIFTABLE.filter(({ lift }) => {
    if (canBeHad(lift(remaining))) return true;
    remaining = lift(remaining);
    return false;
  });
  const fewer = mostCrosses > 0 ? `Ask for ${countCrosses(mostCrosses)}` : undefined;
  const shortage =
    mostCrosses === 0 ? 'No useful cross can be made' : `Only ${mostCrosses} of the ${wanted} crosses can be made`;
  const named = listNames(needed.map(({ words }) => words(request.limits)));
  const ease = needed.length === 1 ? 'ease that limit' : 'ease those limits';
  return {
    limits: [...(mostCrosses > 0 ? ['crosses' as const] : []), ...needed.map(({ name }) => name)],
    cause:
      needed.length > 0
        ? `${shortage}, given ${named}.`
        : `${shortage}: too few pairs of these plants carry between them all that the goal needs.`,
    wayOut:
      needed.length > 0
        ? `${fewer ?? 'Add plants'}, or ${ease}.`
        : `${fewer ?? 'Check which plants are marked as dead'}, or genotype more plants.`,
    mostCrosses,
  };
}
