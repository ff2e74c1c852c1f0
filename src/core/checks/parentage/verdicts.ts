import type { Gametes } from '../inheritance/gametes.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import { impossibleSlots, markersMarked } from '../inheritance/mendelian.ts';
import type { Fit } from './misfits.ts';
import type { ParentSearch } from './parent-search.ts';
import { binomialTail, median } from '../../inference/significance/significance.ts';
import { testedAtLeast } from '../calls/coverage.ts';

/** What a plant that does not fit its parents probably is. */
export interface Verdict {
  fit: Fit;
  kind: 'self' | 'swap' | 'outcross' | 'impossible-calls';
  /** Null where no known plants fit. One of the two is null where the other parent alone is borne out. */
  parents: [string | null, string | null] | null;
  /** The impossible calls that those parents leave. */
  left: number;
}

/** Sibs that fail for one reason, which lies with their parents. */
export interface FamilyVerdict {
  family: GenotypedFamily;
  misfits: Fit[];
  parents: [string, string] | null;
  /** The plants that fit those parents at least as well as the stated ones. */
  moved: Fit[];
}

export interface Verdicts {
  plants: Verdict[];
  families: FamilyVerdict[];
}

type Pair = [string | null, string | null];

const SIBS_SEARCHED = 12;
const FEWEST_SIBS_FOR_A_FAMILY_FAULT = 3;

export function statedParentsOf(family: GenotypedFamily): string[] {
  return [...new Set(family.parents ?? [])].filter((parent) => parent !== null);
}

/** Counts a plant's impossible calls under other parents, working out each pair only once. */
function conflictCounter(
  { calls, gametesOf }: Material,
  family: GenotypedFamily,
): (fit: Fit, pair: Pair | Gametes) => number {
  const slots = new Map<string | Gametes, Uint8Array>();
  return (fit, pair) => {
    const key = Array.isArray(pair) ? JSON.stringify(pair) : pair;
    let impossible = slots.get(key);
    if (impossible === undefined) {
      const [first, second] = Array.isArray(pair) ? pair.map(gametesOf) : [pair, pair];
      impossible = impossibleSlots(calls, first.alleles, second.alleles, family.descent);
      slots.set(key, impossible);
    }
    return markersMarked(calls, fit.row, impossible).length;
  };
}

/** Other parents explain a plant if they leave few of its impossible calls, and no more than errors do. */
export function explains(fit: Fit, left: number): boolean {
  return (
    left <= Math.ceil(fit.impossible.length / 3 + (fit.rate * fit.called) / 2) &&
    left < fit.impossible.length &&
    binomialTail(left, fit.called, fit.rate) > 0.001
  );
}

const FEWEST_SIBS_FOR_UNANIMITY = 12;

/** A cross that failed altogether is one fault, however many plants it gave. The `untold` go with their sibs. */
function asOneIfUnanimous(plants: Verdict[], sibs: Fit[], untold: Fit[]): Verdicts {
  const [largest = []] = [...Map.groupBy(plants, ({ parents }) => JSON.stringify(parents)).values()].sort(
    (a, b) => b.length - a.length,
  );
  const [first, second] = largest[0]?.parents ?? [null, null];
  if (
    first === null ||
    second === null ||
    largest.length < Math.max(FEWEST_SIBS_FOR_UNANIMITY, 0.8 * (sibs.length - untold.length))
  ) {
    return { plants, families: [] };
  }
  const misfits = largest.map(({ fit }) => fit);
  const moved = [...misfits, ...untold];
  return {
    plants: plants.filter((verdict) => !largest.includes(verdict)),
    families: [{ family: sibs[0].family, misfits, parents: [first, second], moved }],
  };
}

function verdictsOfFamily(
  material: Material,
  fits: Fit[],
  search: ParentSearch,
  isCrossMade: (pair: Pair) => boolean,
): Verdicts {
  const { family, rate } = fits[0];
  const stated = statedParentsOf(family);
  const conflictsUnder = conflictCounter(material, family);
  const seek = (plants: Fit[]): [string, string] | null => {
    const found = search({ rows: plants.map((fit) => fit.row), stated, descent: family.descent, impossibleRate: rate });
    // A parent that is borne out keeps its place as female or male.
    return found !== null && (found[0] === family.parents?.[1] || found[1] === family.parents?.[0])
      ? [found[1], found[0]]
      : found;
  };
  const selfedParent = (fit: Fit): string | undefined =>
    family.descent === 'direct' ? stated.find((id) => explains(fit, conflictsUnder(fit, [id, id]))) : undefined;

  function verdictOf(fit: Fit): Verdict {
    const unexplained: Verdict = { fit, kind: 'impossible-calls', parents: null, left: fit.impossible.length };
    if (family.parents === null) {
      const left = conflictsUnder(fit, family.gametes[1]);
      return explains(fit, left) ? { fit, kind: 'self', parents: null, left } : unexplained;
    }
    const found = seek([fit]);
    const left = found === null ? Infinity : conflictsUnder(fit, found);
    if (found !== null && explains(fit, left)) {
      const kept = found.filter((id) => stated.includes(id)).length;
      const kind =
        kept === 2 && found[0] === found[1] ? 'self' : kept === 0 || isCrossMade(found) ? 'swap' : 'outcross';
      return { fit, kind, parents: found, left };
    }
    const selfed = selfedParent(fit);
    if (selfed !== undefined)
      return { fit, kind: 'self', parents: [selfed, selfed], left: conflictsUnder(fit, [selfed, selfed]) };
    if (family.descent !== 'direct') return unexplained;
    const halves = stated.map((id): Pair => (id === family.parents?.[0] ? [id, null] : [null, id]));
    const borneOut = halves.filter((half) => explains(fit, conflictsUnder(fit, half)));
    if (borneOut.length === 0) return unexplained;
    return {
      fit,
      kind: 'outcross',
      parents: borneOut.length === 1 ? borneOut[0] : null,
      left: conflictsUnder(fit, borneOut[0]),
    };
  }

  const misfits = fits.filter((fit) => fit.misfit);
  // Sibs that were tested at far fewer markers could not have shown the fault, and do not speak against it.
  const shownAt = median(misfits.map(({ row }) => material.coverage.counts[row]));
  const telling = new Set(
    testedAtLeast(
      material.coverage,
      fits.map(({ row }) => row),
      shownAt,
    ),
  );
  const untold = fits.filter((fit) => !fit.misfit && !telling.has(fit.row));
  const told = fits.length - untold.length;
  let alike = misfits.filter((fit) => !fit.misfitAlone && selfedParent(fit) === undefined);
  if (alike.length * 4 < told) alike = alike.filter((fit) => verdictOf(fit).kind === 'impossible-calls');
  if (alike.length < FEWEST_SIBS_FOR_A_FAMILY_FAULT) alike = [];
  const together = new Set(alike);
  const plants = misfits.filter((fit) => !together.has(fit)).map(verdictOf);
  if (alike.length === 0) return asOneIfUnanimous(plants, fits, untold);

  const found = family.parents === null ? null : seek(spreadOver(alike, SIBS_SEARCHED));
  const mended = found === null ? [] : alike.filter((fit) => explains(fit, conflictsUnder(fit, found)));
  if (found === null || mended.length * 2 <= alike.length) {
    return { plants, families: [{ family, misfits: alike, parents: null, moved: [] }] };
  }
  const moved = fits.filter((fit) => {
    if (!together.has(fit) && (fit.misfit || alike.length * 2 < told)) return false;
    return conflictsUnder(fit, found) <= fit.impossible.length;
  });
  return { plants, families: [{ family, misfits: alike, parents: found, moved }] };
}

export function verdictsOf(material: Material, fits: Fit[], search: ParentSearch): Verdicts {
  const keyOf = (pair: Pair): string => JSON.stringify(pair.toSorted());
  const crosses = new Set(
    [...material.ancestry.entries.values()].map((entry) => keyOf([entry.parent1, entry.parent2])),
  );
  const each = [...Map.groupBy(fits, (fit) => fit.family).values()]
    .filter((sibs) => sibs.some((fit) => fit.misfit))
    .map((sibs) => verdictsOfFamily(material, sibs, search, (pair) => crosses.has(keyOf(pair))));
  return { plants: each.flatMap(({ plants }) => plants), families: each.flatMap(({ families }) => families) };
}
