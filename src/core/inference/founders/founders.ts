/** Decides which plants are the founders, of which every other plant is a mosaic. */
import { countLines, countProgeny, type Parentage } from '../../pedigree/parentage.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import type { Population } from '../../population/population.ts';
import { InputError } from '../../text/input-error.ts';
import { listNames } from '../../text/names.ts';
import { codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';
import type { InferenceRequest } from '../request.ts';
import { founderLines } from './inbred-lines.ts';
import { beyondError, type Likeness, likenessTo } from './likeness.ts';

/** Stands in for the other parent when only one founder is known. It has the alleles that that one lacks. */
const UNGENOTYPED_DONOR = '(ungenotyped donor)';

export interface Founding {
  founders: string[];
  /** The founders that plants without parents are taken to descend from, the recipient first. Empty or at least two. */
  pool: string[];
  /** Plants that are no founders and have no parent on record: genotyped, or parents of others. */
  unplaced: string[];
  /** The last of the founders: inbred lines that nothing names, and that are no parents on record. */
  lines: string[];
}

/** Against a founder, a backcross is heterozygous wherever it differs, and an inbred line hardly anywhere. */
function looksInbred({ heterozygous, unlikeFirst, called }: Likeness, hasReference: boolean): boolean {
  return heterozygous <= (hasReference ? 0.25 * unlikeFirst : 0.1 * called);
}

/**
 * With no other donor in sight. A backcross is never opposite to the recipient, and an F2 is half as often as
 * heterozygous.
 */
function couldBeTheDonor({ oppositeToFirst, heterozygous, called }: Likeness, errorRate: number): boolean {
  return (
    beyondError(oppositeToFirst, called, errorRate) &&
    (heterozygous <= oppositeToFirst || called < LEAST_MARKERS_FOR_A_PAIR)
  );
}

function requireKnown(
  { founders: named, recipient }: InferenceRequest,
  calls: NumberedCalls,
  population: Population,
): void {
  const inPedigree = new Set(population.pedigree.flatMap((entry) => [entry.id, ...parentsOf(entry)]));
  const unknown = named.find((id) => !calls.rowOf.has(id) && !inPedigree.has(id));
  if (unknown === undefined) return;
  const { samples, allelesNameFounders } = calls.table;
  const similar = samples.filter((id) => id.toLowerCase().includes(unknown.toLowerCase()));
  const known = allelesNameFounders
    ? 'In an A/H/B file the founders are named A and B.'
    : samples.length === 0
      ? 'Import its calls.'
      : `Name one of the plants, such as ${listNames((similar.length > 0 ? similar : samples).slice(0, 3))}, or import its calls.`;
  throw new InputError(
    { plant: unknown },
    `This ${unknown === recipient ? 'recipient' : 'donor'} is in neither the genotypes nor the pedigree.`,
    known,
  );
}

/** Below this many segregating markers, two lines can be each other's opposite by chance. */
const LEAST_MARKERS_FOR_A_PAIR = 10;
const LINES_TRIED_AT_EACH_END = 10;

/** The inbred line that differs from a founder at nearly every marker that segregates: the other parent. */
function oppositeLine(calls: NumberedCalls, row: number, lines: number[]): number | undefined {
  const segregating = [...calls.markers.keys()].filter((marker) => {
    const { copies } = calls.markers[marker];
    const total = copies.reduce((a, b) => a + b, 0);
    return beyondError(total - Math.max(...copies), total / 2, calls.errorRate);
  });
  const isOpposite = (line: number): boolean => {
    let [alike, opposite] = [0, 0];
    for (const marker of segregating) {
      const [own, other] = [codeAt(calls, row, marker), codeAt(calls, line, marker)];
      const { first, second } = calls.markers[marker];
      if (second[own] === NO_ALLELE || second[other] === NO_ALLELE) continue;
      if (first[own] !== first[other] && second[own] !== second[other]) opposite++;
      else if (++alike > 0.05 * segregating.length) return false;
    }
    return opposite > 0.5 * segregating.length;
  };
  return segregating.length < LEAST_MARKERS_FOR_A_PAIR
    ? undefined
    : lines.find((line) => line !== row && isOpposite(line));
}

/** Brings the founders up to two where the calls allow it. */
function completePair(calls: NumberedCalls, founders: string[], unplaced: string[]): string[] {
  const { samples, allelesNameFounders } = calls.table;
  if (allelesNameFounders) return [...new Set([...founders, 'A', 'B'])];
  const rows = unplaced.flatMap((id) => calls.rowOf.get(id) ?? []);
  const known = calls.rowOf.get(founders[0]);
  if (known !== undefined) {
    const line = oppositeLine(calls, known, rows);
    return [founders[0], line === undefined ? UNGENOTYPED_DONOR : samples[line]];
  }
  if (founders.length > 0) return founders;
  const likeness = likenessTo(calls, []);
  const lines = rows.filter((row) => looksInbred(likeness(row), false));
  // Parents come first or last in a file.
  for (const row of new Set([...lines.slice(0, LINES_TRIED_AT_EACH_END), ...lines.slice(-LINES_TRIED_AT_EACH_END)])) {
    const line = oppositeLine(calls, row, lines);
    if (line !== undefined) return [samples[row], samples[line]];
  }
  return [];
}

/** The states of a mosaic grow with the square of this. */
const MOST_IN_POOL = 6;

export function chooseFounders(
  population: Population,
  calls: NumberedCalls,
  parentage: Parentage,
  request: InferenceRequest,
): Founding {
  const named = request.founders;
  requireKnown(request, calls, population);
  const rowsOf = (ids: string[]): number[] => ids.flatMap((id) => calls.rowOf.get(id) ?? []);
  const genotypedProgeny = countProgeny(parentage, (id) => calls.rowOf.has(id));
  const progenyLines = countLines(parentage, (id) => calls.rowOf.has(id));
  // A pedigree may list crosses of which nothing was genotyped, and those must change nothing.
  const matters = (id: string): boolean => calls.rowOf.has(id) || (progenyLines.get(id) ?? 0) > 0;
  const roots = [...genotypedProgeny.keys()].filter((id) => !parentage.has(id) && !named.includes(id) && matters(id));

  // A parent at the top of the pedigree is a founder unless it is plainly bred from the named ones, as when the
  // pedigree starts at BC2. Taking that one for a founder would hide the donor's segments in it.
  const namedRows = rowsOf(named);
  const toNamed = likenessTo(calls, namedRows);
  const lines = rowsOf(roots).filter((row) => {
    const likeness = toNamed(row);
    const bred =
      namedRows.length > 1 &&
      !beyondError(likeness.foreign, likeness.called, calls.errorRate) &&
      likeness.informative >= LEAST_MARKERS_FOR_A_PAIR &&
      likeness.switches < 0.2 * likeness.informative;
    return looksInbred(likeness, namedRows.length > 0) && !bred;
  });
  let founders = [...named, ...lines.map((row) => calls.table.samples[row])];
  if (founders.length === 1 && namedRows.length === 1) {
    founders.push(
      ...rowsOf(roots)
        .filter((row) => couldBeTheDonor(toNamed(row), calls.errorRate))
        .map((row) => calls.table.samples[row]),
    );
  }
  // An ungenotyped parent is the founders' F1 or a later plant if it has a family and there are two of them, or if its
  // progeny have no allele that they lack.
  const known = rowsOf(founders);
  const canBePool = known.length === founders.length && known.length >= 2 && known.length <= MOST_IN_POOL;
  const toKnown = likenessTo(calls, known);
  const isBred = (id: string): boolean => {
    const crosses = [...parentage.values()].filter((entry) => parentsOf(entry).includes(id));
    // What is crossed to a donor is the elite line, though nobody has named it yet.
    if (crosses.flatMap(parentsOf).some((mate) => named.includes(mate) && mate !== request.recipient)) return false;
    const progeny = rowsOf(crosses.map((entry) => entry.id));
    if (founders.length <= 2 && progeny.length >= 2) return true;
    const strangers = progeny
      .map(toKnown)
      .filter(({ foreign, called }) => beyondError(foreign, called, calls.errorRate));
    return canBePool && 2 * strangers.length < progeny.length;
  };
  founders.push(...roots.filter((id) => !calls.rowOf.has(id) && !isBred(id)));

  const unplacedAmong = (): string[] => {
    const taken = new Set(founders);
    return [...new Set([...calls.table.samples, ...roots])].filter((id) => !taken.has(id) && !parentage.has(id));
  };
  const halfKnown = [...parentage.values()].some(
    ({ id, parent1, parent2 }) => matters(id) && (parent1 === null || parent2 === null),
  );
  const paired = (): string[] =>
    founders.length < 2 && (halfKnown || unplacedAmong().length > 0)
      ? completePair(calls, founders, unplacedAmong())
      : founders;
  const poolOf = (ids: string[]): string[] =>
    [ids, named].find(({ length }) => length >= 2 && length <= MOST_IN_POOL) ?? [];

  const pair = paired();
  const others = unplacedAmong().filter((id) => !pair.includes(id));
  const found = founderLines(population, calls, request, { pool: poolOf(pair), unplaced: others });
  const isPairCalled = pair.length >= 2 && !pair.includes(UNGENOTYPED_DONOR);
  // A line that is in sight is a better guess at a donor than one that is not.
  founders = [...(isPairCalled || found.length === 0 ? pair : founders), ...found];
  founders = paired();
  const unplaced = unplacedAmong();
  const toPair = likenessTo(calls, rowsOf(pair));
  // As after a change of recipient, when the plants so far descend from a line that is no longer named.
  const needsLines = (): boolean => {
    const plants = rowsOf(unplaced).map(toPair);
    return (
      2 * plants.filter(({ foreign, called }) => beyondError(foreign, called, calls.errorRate)).length > plants.length
    );
  };
  const pool = poolOf(isPairCalled && named.length >= 2 && !(found.length > 0 && needsLines()) ? pair : founders);
  const isSource = (id: string): boolean =>
    roots.includes(id) || (pool.includes(id) && (halfKnown || unplaced.length > 0));
  const idle = found.filter((id) => !isSource(id));
  const isIdle = new Set(idle);
  return {
    founders: [...founders.filter((id) => !isIdle.has(id)), ...idle],
    pool: pool.length === 0 && isPairCalled ? poolOf(pair) : pool,
    unplaced,
    lines: idle,
  };
}
