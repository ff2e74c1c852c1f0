import { listNames } from '../../text/names.ts';
import { excludePlants, setParents } from '../report/actions.ts';
import { isPair } from '../calls/allele-table.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import { impossibleRateOf, type Material } from '../material.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import { type Finding, findingOf } from '../finding.ts';
import { compareRows, type PackedGenotypes } from '../calls/genotype-bits.ts';
import { chanceOfIdentity, type VaryingMarker, varyingMarkers } from './identity.ts';
import { describeChance } from '../report/phrases.ts';
import { countOf } from '../../text/numbers.ts';
import { binomialTail, FALSE_ALARM_RATE } from '../../inference/significance/significance.ts';
import { MOST_NEAR_DUPLICATES, nearDuplicatesOf } from './near-duplicates.ts';
import { testedAtLeast } from '../calls/coverage.ts';

interface Pair {
  /** The earlier row first. */
  rows: [number, number];
  compared: number;
  differing: number;
  /** Null where the likeness is not weighed against chance: founders, and plants that do not fit their own parents. */
  chance: number | null;
}

const SIBS_SAMPLED = 100;
const NEAREST_PLANTS = 12;
const FEWEST_MARKERS_COMPARED = 20;

/**
 * The markers that vary among a plant's sibs. Plants with no pedigree may be of several families, so their sibs are
 * taken to be the plants most like them.
 */
function variationAround(
  material: Material,
  packed: PackedGenotypes,
  nearDuplicates: number[][],
): (family: GenotypedFamily, row: number) => VaryingMarker[] {
  const known = new Map<string, VaryingMarker[]>();
  return (family, row) => {
    const count = material.coverage.counts[row];
    const sibs = (): number[] => testedAtLeast(material.coverage, family.rows, count);
    if (family.parents !== null) {
      const key = `${family.rows[0]} ${count}`;
      if (!known.has(key)) known.set(key, varyingMarkers(material, spreadOver(sibs(), SIBS_SAMPLED)));
      return known.get(key) ?? [];
    }
    const nearest = sibs()
      .filter((other) => other !== row && !nearDuplicates[row].includes(other))
      .map((other) => ({ other, ...compareRows(packed, row, other) }))
      .sort((a, b) => (a.differing + 1) / a.compared - (b.differing + 1) / b.compared);
    return varyingMarkers(
      material,
      nearest.slice(0, NEAREST_PLANTS).map(({ other }) => other),
    );
  };
}

function suspectPairs(
  material: Material,
  packed: PackedGenotypes,
  families: GenotypedFamily[],
  misfits: ReadonlySet<number>,
): Pair[] {
  const { calls, founders, errorRate } = material;
  const ids = calls.table.samples;
  const mismatchRate = impossibleRateOf(errorRate);
  const nearDuplicates = nearDuplicatesOf(packed, ids.length, mismatchRate, material.checkpoint);
  const familyOf = new Map(families.flatMap((family) => family.rows.map((row) => [row, family])));
  const variation = variationAround(material, packed, nearDuplicates);
  const isParentOf = (parent: number, row: number): boolean =>
    familyOf.get(row)?.sides.flat().includes(ids[parent]) ?? false;
  const pairsAmong = (count: number): number => (count * (count - 1)) / 2;
  const allPairs = pairsAmong(ids.length);
  const sibPairs = families.reduce((sum, { rows }) => sum + pairsAmong(rows.length), 1);

  function chanceOf(rows: [number, number], differing: number, threshold: number): number {
    const [one, other] = rows.map((row) => familyOf.get(row));
    material.checkpoint();
    let least = 1;
    for (const row of one === other ? [rows[0]] : rows) {
      const family = familyOf.get(row);
      if (family === undefined || isParentOf(row, rows[0] + rows[1] - row)) continue;
      const called = (marker: number): boolean =>
        rows.every((each) => calls.table.codes[each * calls.width + marker] !== 0);
      const varying = variation(family, row).filter(({ marker }) => called(marker));
      const meioses = one === other ? 2 : 1;
      const exactly = chanceOfIdentity(material, varying, meioses, 0);
      least = Math.min(least, exactly > threshold ? exactly : chanceOfIdentity(material, varying, meioses, differing));
    }
    return least;
  }

  return nearDuplicates.flatMap((others, second) =>
    others.flatMap((first): Pair[] => {
      if (first > second || Math.min(others.length, nearDuplicates[first].length) > MOST_NEAR_DUPLICATES) return [];
      const rows: Pair['rows'] = [first, second];
      const counts = compareRows(packed, first, second);
      if (binomialTail(counts.differing, counts.compared, mismatchRate) < 1e-4) return [];
      const unweighed =
        rows.every((row) => founders.includes(ids[row])) ||
        (rows.some((row) => misfits.has(row)) &&
          others.length === 1 &&
          nearDuplicates[first].length === 1 &&
          rows.every((row) => familyOf.get(row)?.isF1 === false) &&
          familyOf.get(first) !== familyOf.get(second));
      if (unweighed) return counts.compared >= FEWEST_MARKERS_COMPARED ? [{ rows, ...counts, chance: null }] : [];
      // A plant that does not fit its parents is no draw from its family.
      if (rows.some((row) => misfits.has(row))) return [];
      // Parents and progeny, sibs, and all other pairs each have a third of the allowance.
      const ofParent = isParentOf(first, second) || isParentOf(second, first);
      const threshold =
        FALSE_ALARM_RATE /
        3 /
        (ofParent ? 2 * ids.length : familyOf.get(first) === familyOf.get(second) ? sibPairs : allPairs);
      const chance = chanceOf(rows, counts.differing, threshold);
      return chance <= threshold ? [{ rows, ...counts, chance }] : [];
    }),
  );
}

function duplicateFinding(material: Material, { rows, compared, differing, chance }: Pair): Finding {
  const { calls, ancestry, gametesOf, founders } = material;
  const ids = rows.map((row) => calls.table.samples[row]);
  const parent = ids.find((id, index) => ancestry.progeny.get(id)?.includes(ids[1 - index]));
  const child = ids.find((id) => id !== parent) ?? ids[1];
  const likeness = `They agree at ${(compared - differing).toLocaleString('en')} of the ${countOf(compared, 'marker')} called in both, as two samples of one plant would.`;
  const odds = chance === null ? '' : ` The chance of that by inheritance is ${describeChance(chance)}.`;
  if (parent !== undefined) {
    const { alleles, certain } = gametesOf(parent);
    const isInbred = alleles.filter((set, marker) => certain[marker] === 1 && isPair(set)).length < 0.05 * calls.width;
    const mayBeSelf = isInbred && parentsOf(ancestry.entries.get(child)).length > 1;
    return findingOf('duplicate', ids.toSorted(), {
      title: `${child} has the same calls as its parent ${parent}`,
      explanation: `${likeness}${odds} It is probably a sample of ${parent}${mayBeSelf ? ', or a self of it' : ''}.`,
      plants: [child, parent],
      likelierParents: mayBeSelf ? [parent, parent] : null,
      actions: [
        excludePlants([child]),
        ...(mayBeSelf ? [setParents([child], [parent, parent], ancestry.entries)] : []),
      ],
    });
  }
  const spare = ids.filter((id) => !founders.includes(id) && !ancestry.progeny.has(id));
  return findingOf('duplicate', ids.toSorted(), {
    title: `${listNames(ids)} have the same calls`,
    explanation: ids.every((id) => founders.includes(id))
      ? `${likeness} These markers cannot tell the two founders apart. Check the goal and the founders’ samples.`
      : `${likeness}${odds} One plant was probably sampled twice, and the calls do not say which. Sample again any that you mean to cross.`,
    plants: ids,
    actions: spare.length === 0 ? [] : [excludePlants(spare)],
  });
}

export function duplicateFindings(
  material: Material,
  packed: PackedGenotypes,
  families: GenotypedFamily[],
  misfits: ReadonlySet<number>,
): Finding[] {
  return suspectPairs(material, packed, families, misfits).map((pair) => duplicateFinding(material, pair));
}
