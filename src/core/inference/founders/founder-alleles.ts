/**
 * Each founder's alleles at each marker. A founder's call is taken as it stands, unless it is missing or its
 * descendants show it to be impossible; then the alleles are chosen that best explain the descendants' calls at that
 * marker.
 */
import type { Parentage } from '../../pedigree/parentage.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import type { PopulationChromosome } from '../../population/population.ts';
import { codeAt, NO_ALLELE, type NumberedCalls } from '../numbered-calls.ts';
import type { Founding } from './founders.ts';
import type { FounderAlleles } from './known-alleles.ts';
import { beyondError } from './likeness.ts';
import { orientByLinkage, type Swap } from './orientation.ts';
import { type FamilyCalls, type Genotype, oddsOfOutbred, OUTBRED, overrules } from './outbred-alleles.ts';

/** Plants that expect the same share of their genome from each founder. */
interface Kin {
  shares: number[];
  rows: number[];
  /** The founders that gave each of these plants one whole haplotype. */
  parents: number[];
  /** The row of their other parent, if that is no founder and has calls. */
  mate?: number;
}

function groupKin(calls: NumberedCalls, parentage: Parentage, { founders, pool, lines }: Founding): Kin[] {
  const idle = new Set(lines);
  const fromPool = founders.map((id) => (pool.includes(id) ? 1 / pool.length : 0));
  const sharesOf = new Map(founders.map((id) => [id, founders.map((other) => +(other === id))]));
  const groups = new Map<string, Kin>([['', { shares: fromPool, rows: [], parents: [] }]]);
  for (const entry of parentage.values()) {
    const direct = !entry.selfings && !entry.doubledHaploid;
    const key = JSON.stringify([entry.parent1, entry.parent2, direct]);
    let kin = groups.get(key);
    if (kin === undefined) {
      const [one, other] = [entry.parent1, entry.parent2].map((id) => sharesOf.get(id ?? '') ?? fromPool);
      const parents = direct
        ? parentsOf(entry)
            .map((id) => founders.indexOf(id))
            .filter((index) => index >= 0)
        : [];
      const mate = calls.rowOf.get(parentsOf(entry).find((id) => !founders.includes(id)) ?? '');
      groups.set(
        key,
        (kin = { shares: one.map((share, index) => (share + other[index]) / 2), rows: [], parents, mate }),
      );
    }
    sharesOf.set(entry.id, kin.shares);
    const row = calls.rowOf.get(entry.id);
    if (row !== undefined) kin.rows.push(row);
  }
  calls.table.samples.forEach((id, row) => sharesOf.has(id) || idle.has(id) || groups.get('')?.rows.push(row));
  return [...groups.values()].filter(({ rows, shares }) => rows.length > 0 && shares.some((share) => share > 0));
}

/** Enough of a family to tell its alleles. */
const MOST_ROWS = 300;

/** For each group and marker, how many plants have each code. */
function countCodes(calls: NumberedCalls, { rows }: Kin, offsets: Int32Array): Uint16Array {
  const width = calls.markers.length;
  const counts = new Uint16Array(offsets[width]);
  const { codes } = calls.table;
  const stride = Math.max(1, rows.length / MOST_ROWS);
  for (let index = 0; index < rows.length; index += stride) {
    for (let marker = 0, at = rows[Math.floor(index)] * width; marker < width; marker++)
      counts[offsets[marker] + codes[at++]]++;
  }
  return counts;
}

/** What one group shows at one marker. */
interface Tally {
  kin: Kin;
  plants: number;
  /** By allele. */
  copies: number[];
  carriers: number[];
  mate: Genotype | null;
}

function tally(calls: NumberedCalls, marker: number, kin: Kin, counts: Uint16Array, offset: number): Tally {
  const { names, first, second } = calls.markers[marker];
  const result = {
    kin,
    plants: 0,
    copies: names.map(() => 0),
    carriers: names.map(() => 0),
    mate: calledGenotype(calls, kin.mate, marker),
  };
  for (let code = 1; code < first.length; code++) {
    if (second[code] === NO_ALLELE) continue;
    const count = counts[offset + code];
    result.plants += count;
    result.copies[first[code]] += count;
    result.copies[second[code]] += count;
    result.carriers[first[code]] += count;
    if (second[code] !== first[code]) result.carriers[second[code]] += count;
  }
  return result;
}

function expectedShare({ shares }: Kin, genotypes: Genotype[], allele: number): number {
  let share = 0;
  for (let index = 0; index < shares.length; index++) {
    share += (shares[index] * (+(genotypes[index][0] === allele) + +(genotypes[index][1] === allele))) / 2;
  }
  return share;
}

/** Selection moves frequencies far from what the pedigree expects, so a group may pay once to have them as observed. */
function logLikelihood(tallies: Tally[], genotypes: Genotype[], errorRate: number): number {
  const wrong = Math.max(errorRate / 2, 1e-6);
  let sum = 0;
  for (const { kin, plants, copies } of tallies) {
    let asExpected = 0;
    let asObserved = -1 - Math.log(1 + 2 * plants);
    copies.forEach((count, allele) => {
      if (count === 0) return;
      const share = expectedShare(kin, genotypes, allele);
      asExpected += count * Math.log(Math.max(share, wrong));
      asObserved += count * Math.log(share > 0 ? count / (2 * plants) : wrong);
    });
    sum += Math.max(asExpected, asObserved);
  }
  return sum;
}

/** Fewer plants than this never overrule a founder's own call. */
const LEAST_PROGENY = 4;

function isContradicted(founder: number, genotypes: Genotype[], tallies: Tally[], calls: NumberedCalls): boolean {
  const [a, b] = genotypes[founder];
  const many = (count: number, plants: number, undercalled: number = 0): boolean =>
    count >= Math.max(LEAST_PROGENY, 0.15 * plants) && beyondError(count, plants, calls.errorRate + undercalled / 3);
  return tallies.some(
    ({ kin, plants, carriers }) =>
      kin.shares[founder] > 0 &&
      ((a === b && kin.parents.includes(founder) && many(plants - carriers[a], plants, calls.undercallRate)) ||
        carriers.some((count, allele) => many(count, plants) && expectedShare(kin, genotypes, allele) === 0)),
  );
}

/** Fewer progeny than this can all get the same allele of a heterozygous parent by chance. */
const LEAST_TO_SHOW_BOTH = 24;

/** A founder called heterozygous, one of whose alleles is in all its many progeny, while the other is another's. */
function onlyAlleleGiven(
  founder: number,
  genotypes: Genotype[],
  tallies: Tally[],
  errorRate: number,
): number | undefined {
  const progeny = tallies.filter(({ kin }) => kin.parents.length === 1 && kin.parents[0] === founder);
  const plants = progeny.reduce((sum, each) => sum + each.plants, 0);
  // A mate that is homozygous gives its allele to all the progeny by itself, whatever the founder gave.
  const telling = (allele: number): number =>
    progeny.reduce((sum, each) => sum + (each.mate?.every((own) => own === allele) ? 0 : each.plants), 0);
  const isAnothers = (allele: number): boolean =>
    genotypes.some(
      (other, index) => index !== founder && other.includes(allele) && progeny.some(({ kin }) => kin.shares[index] > 0),
    );
  const without = (allele: number): number =>
    progeny.reduce((sum, each) => sum + each.plants - each.carriers[allele], 0);
  const [a, b] = genotypes[founder];
  if (a === b || plants < LEAST_TO_SHOW_BOTH) return undefined;
  return [
    [a, b],
    [b, a],
  ].find(
    ([kept, dropped]) =>
      !beyondError(without(kept), plants, errorRate) &&
      without(dropped) > 0.25 * plants &&
      (without(dropped) === plants || (telling(kept) >= LEAST_TO_SHOW_BOTH && isAnothers(dropped))),
  )?.[0];
}

/** The log of the odds below which the calls are not taken to tell two readings apart. */
const LEAST_MARGIN = 2;

function resolveMarker(
  calls: NumberedCalls,
  marker: number,
  called: (Genotype | null)[],
  tallies: Tally[],
  result: FounderAlleles,
  isOutbred: boolean[],
): Genotype[] {
  const { copies } = calls.markers[marker];
  const commonest = Math.max(0, copies.indexOf(Math.max(...copies)));
  const genotypes = called.map((genotype): Genotype => genotype ?? [commonest, commonest]);
  const missing = [...called.keys()].filter((founder) => called[founder] === null);
  const fit = (): number => logLikelihood(tallies, genotypes, calls.errorRate);
  const penalty = (founder: number, genotype: Genotype): number =>
    called[founder] === null || genotype.every((allele, side) => allele === called[founder]?.[side])
      ? 0
      : Math.log(Math.max(calls.errorRate, 1e-6));

  /**
   * Makes the one change that helps most, again and again, since a change of any founder can make an allele possible.
   */
  const improve = (free: number[]): void => {
    for (let round = 0; round < 2 * free.length; round++) {
      const before = fit();
      let best: { founder: number; genotype: Genotype; gain: number } | undefined;
      for (const founder of free) {
        const current = genotypes[founder];
        for (const allele of copies.keys()) {
          const genotype: Genotype = (genotypes[founder] = [allele, allele]);
          const gain = fit() + penalty(founder, genotype) - before - penalty(founder, current);
          if (gain > (best?.gain ?? 1e-9)) best = { founder, genotype, gain };
        }
        genotypes[founder] = current;
      }
      if (best === undefined) return;
      genotypes[best.founder] = best.genotype;
    }
  };
  improve(missing);
  const doubted = [...called.keys()].filter(
    (founder) => called[founder] !== null && !isOutbred[founder] && isContradicted(founder, genotypes, tallies, calls),
  );
  if (doubted.length > 0) improve([...missing, ...doubted]);
  for (const founder of called.keys()) {
    const allele = onlyAlleleGiven(founder, genotypes, tallies, calls.errorRate);
    if (allele !== undefined && !isOutbred[founder]) genotypes[founder] = [allele, allele];
  }

  const best = missing.length === 0 ? 0 : fit();
  const fitsAsWell = (changes: [number, Genotype][]): boolean => {
    const other = changes.reduce((all, [founder, genotype]) => all.with(founder, genotype), genotypes);
    return logLikelihood(tallies, other, calls.errorRate) > best - LEAST_MARGIN;
  };
  for (const founder of missing) {
    const rivals = [...copies.keys()].filter((allele) => allele !== genotypes[founder][0]);
    const unseen = !tallies.some(({ kin, plants }) => plants > 0 && kin.shares[founder] > 0);
    if (unseen || rivals.some((allele) => fitsAsWell([[founder, [allele, allele]]])))
      result.unknown[founder].add(marker);
    const swappable = (other: number): boolean =>
      genotypes[other][0] !== genotypes[founder][0] &&
      fitsAsWell([
        [founder, genotypes[other]],
        [other, genotypes[founder]],
      ]);
    if (missing.some(swappable)) result.ambiguous.set(marker, [...(result.ambiguous.get(marker) ?? []), founder]);
  }
  return genotypes;
}

function isOutbredAt(calls: NumberedCalls, row: number | undefined): boolean {
  const called = calls.markers
    .flatMap((_, marker) => [calledGenotype(calls, row, marker) ?? []])
    .filter(({ length }) => length > 0);
  return called.length >= LEAST_TO_SHOW_OUTBRED && called.filter(([a, b]) => a !== b).length > OUTBRED * called.length;
}

/** With fewer calls, one or two wrong ones would make an inbred line look outbred. */
const LEAST_TO_SHOW_OUTBRED = 20;

function familyCallsOf(
  calls: NumberedCalls,
  marker: number,
  { kin, mate }: Tally,
  counts: Uint16Array,
  offset: number,
): FamilyCalls {
  const { first, second } = calls.markers[marker];
  const progeny = [...first.keys()]
    .filter((code) => code > 0 && second[code] !== NO_ALLELE && counts[offset + code] > 0)
    .map((code) => ({ genotype: [first[code], second[code]] as Genotype, count: counts[offset + code] }));
  return { parents: kin.parents, mate, progeny };
}

/** Mends the genotypes of the outbred founders that have a family of their own. */
function settleOutbred(
  calls: NumberedCalls,
  marker: number,
  called: (Genotype | null)[],
  families: FamilyCalls[],
  genotypes: Genotype[],
  { unknown }: FounderAlleles,
  isOutbred: boolean[],
): void {
  for (const founder of new Set(families.flatMap(({ parents, progeny }) => (progeny.length > 0 ? parents : [])))) {
    if (!isOutbred[founder]) continue;
    const [best, next] = oddsOfOutbred(founder, called, families, calls.markers[marker].names.length, calls.errorRate);
    const [call, isClear] = [called[founder], best.logOdds - (next?.logOdds ?? -Infinity) >= LEAST_MARGIN];
    if (call === null || (isClear && overrules(best.genotype, call, founder, families)))
      genotypes[founder] = best.genotype;
    if (call === null) unknown[founder][isClear ? 'delete' : 'add'](marker);
  }
}

function calledGenotype(calls: NumberedCalls, row: number | undefined, marker: number): Genotype | null {
  const { first, second } = calls.markers[marker];
  const code = row === undefined ? 0 : codeAt(calls, row, marker);
  return first[code] === NO_ALLELE ? null : [first[code], second[code] === NO_ALLELE ? first[code] : second[code]];
}

/** A line with no descendants has only its own calls. Where it has none, it is given the commonest allele. */
function addLine(calls: NumberedCalls, id: string, result: FounderAlleles): void {
  const haplotypes = [0, 1].map(() => new Uint8Array(calls.markers.length)) as [Uint8Array, Uint8Array];
  const unknown = new Set<number>();
  calls.markers.forEach(({ copies }, marker) => {
    const called = calledGenotype(calls, calls.rowOf.get(id), marker);
    if (called === null) unknown.add(marker);
    for (const side of [0, 1])
      haplotypes[side][marker] = called?.[side] ?? Math.max(0, copies.indexOf(Math.max(...copies)));
  });
  result.haplotypes.push(haplotypes);
  result.unknown.push(unknown);
}

export function resolveFounderAlleles(
  calls: NumberedCalls,
  parentage: Parentage,
  founding: Founding,
  chromosomes: PopulationChromosome[],
): FounderAlleles {
  const founders = founding.founders.slice(0, founding.founders.length - founding.lines.length);
  const width = calls.markers.length;
  const offsets = new Int32Array(width + 1);
  calls.markers.forEach(({ first }, marker) => (offsets[marker + 1] = offsets[marker] + first.length));
  const groups = groupKin(calls, parentage, { ...founding, founders });
  const counts = groups.map((kin) => countCodes(calls, kin, offsets));
  const rows = founders.map((id) => calls.rowOf.get(id));
  const result: FounderAlleles = {
    haplotypes: founders.map(() => [new Uint8Array(width), new Uint8Array(width)]),
    unknown: founders.map(() => new Set()),
    ambiguous: new Map(),
    corrected: [],
    lines: founding.lines.length,
  };
  const swaps: Swap[] = [];
  const isOutbred = rows.map((row) => isOutbredAt(calls, row));
  for (let marker = 0; marker < width; marker++) {
    const called = rows.map((row) => calledGenotype(calls, row, marker));
    const tallies = groups.map((kin, index) => tally(calls, marker, kin, counts[index], offsets[marker]));
    const genotypes = resolveMarker(calls, marker, called, tallies, result, isOutbred);
    if (isOutbred.includes(true)) {
      const families = tallies.map((each, index) => familyCallsOf(calls, marker, each, counts[index], offsets[marker]));
      settleOutbred(calls, marker, called, families, genotypes, result, isOutbred);
    }
    genotypes.forEach((resolved, founder) => {
      const asCalled = called[founder];
      const [a, b] = asCalled !== null && calls.phased[rows[founder] ?? -1] ? asCalled : resolved;
      result.haplotypes[founder][0][marker] = a;
      result.haplotypes[founder][1][marker] = b;
      if (asCalled !== null && (asCalled[0] !== a || asCalled[1] !== b)) {
        result.corrected.push({ founder: founders[founder], marker: calls.table.markers[marker] });
      }
    });
    const [one, other, third] = result.ambiguous.get(marker) ?? [];
    if (other !== undefined && third === undefined) {
      const biparental = groups.filter(({ shares }) => shares[one] + shares[other] === 1);
      swaps.push({ marker, founders: [one, other], rows: biparental.flatMap(({ rows }) => rows.slice(0, MOST_ROWS)) });
    }
  }
  orientByLinkage(calls, chromosomes, result, swaps);
  for (const id of founding.lines) addLine(calls, id, result);
  return result;
}
