/** Labs run the parents again on each plate as controls. Such a well is no progeny, but would be ranked as one. */
import { type Call, type CallTable } from '../../genome/calls.ts';
import { ancestryOf } from '../../pedigree/ancestry.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';
import type { Population } from '../../population/population.ts';
import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import { type Finding, findingOf } from '../finding.ts';
import { highestRates } from '../../population/error-rates.ts';
import { impossibleRateOf, LOWEST_ERROR_RATE } from '../material.ts';
import { excludePlants } from '../report/actions.ts';
import { binomialTail } from '../../inference/significance/significance.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';

export interface FounderSample {
  plant: string;
  founder: string;
  /** The markers called in both that vary, and those of them at which the two differ. */
  compared: number;
  differing: number;
}

/** At a few genes, many a seedling has a founder's calls. */
const FEWEST_MARKERS = 12;
const FEWEST_FELLOWS = 5;
/**
 * Nine in ten of the others must differ from the founder at this share: a late backcross has look-alikes by descent.
 */
const LEAST_DISTANCE_OF_FELLOWS = 0.2;
/** The number of look-alikes that descent would give the whole generation, below which one is a surprise. */
const RARE_BY_DESCENT = 0.01;
/** With its name to point at it, a well may be a poor one and still be told. */
const MOST_DISTANCE_OF_A_SUSPECT = 0.2;

function genotypeOf({ first, second }: Call): string | null {
  return second === null ? null : JSON.stringify([first, second].sort());
}

const PLANTS_SAMPLED = 60;
/** A missing or dominant call. The others are 0 if they agree with the founder's, and 1 if not. */
const UNSEEN = 2;

/** Compares plants with a founder, at the markers where some of the `others` have another genotype. */
function comparerWith(
  table: CallTable,
  founder: number,
  others: number[],
  isLookedAt: (marker: number) => boolean = () => true,
): (row: number) => [number, number] {
  const width = table.markers.length;
  const markers = table.callsOfMarker.flatMap((calls, marker) => {
    if (!isLookedAt(marker)) return [];
    const genotypes = [null, ...calls.map(genotypeOf)];
    const genotypeAt = (row: number): string | null => genotypes[table.codes[row * width + marker]];
    const own = genotypeAt(founder);
    if (own === null || others.every((row) => (genotypeAt(row) ?? own) === own)) return [];
    return { marker, differs: genotypes.map((each) => (each === null ? UNSEEN : +(each !== own))) };
  });
  // Every ranking runs this over every call, so it is laid out flat.
  const columns = Int32Array.from(markers, ({ marker }) => marker);
  const stride = markers.reduce((most, { differs }) => Math.max(most, differs.length), 0);
  const outcomes = new Uint8Array(stride * markers.length);
  markers.forEach(({ differs }, at) => outcomes.set(differs, at * stride));
  return (row) => {
    const codes = table.codes.subarray(row * width);
    let [unseen, differing] = [0, 0];
    for (let at = 0; at < columns.length; at++) {
      const outcome = outcomes[at * stride + codes[columns[at]]];
      unseen += outcome >> 1;
      differing += outcome & 1;
    }
    return [columns.length - unseen, differing];
  };
}

/** `Elite_2` and `Elite (ctrl)`, but not `Elite-BC1-007`, nor the well `A2` for the founder `A`. */
function isNamedAfter(plant: string, founder: string): boolean {
  if (!plant.toLowerCase().startsWith(founder.toLowerCase())) return false;
  const rest = plant.slice(founder.length);
  if (founder.length < 3 && /^\w/.test(rest.replace('_', '-'))) return false;
  return /^[\s_.#(-]*(rep|dup|ctrl|control|check|parent|[a-z])?[\s_.-]*\d{0,2}\)?$/i.test(rest);
}

/** The candidates that have a founder's calls, where descent is no likely reason for it. */
export function founderSamples(population: Population, founders: string[]): FounderSample[] {
  const { table, candidateIds } = population;
  const rowOf = new Map(table.samples.map((id, row) => [id, row]));
  const { entries } = ancestryOf(population.pedigree);
  const hasParents = (id: string): boolean => parentsOf(entries.get(id)).length > 0;
  const plants = candidateIds.filter((id) => !founders.includes(id));
  const mostHaveParents = 2 * plants.filter(hasParents).length > plants.length;
  const mismatchRate = impossibleRateOf(Math.max(LOWEST_ERROR_RATE, highestRates(population).wrong));
  const isWithinError = ([compared, differing]: [number, number]): boolean =>
    binomialTail(differing, compared, mismatchRate) > 0.02;
  const genotyped = founders.filter((id) => rowOf.has(id));
  const rowsOf = (ids: string[]): number[] => ids.flatMap((id) => rowOf.get(id) ?? []);
  // A goal that gives its targets by allele names no donor, and then only the plants show which markers vary.
  const sample = genotyped.length > 1 ? [] : rowsOf(spreadOver(plants, PLANTS_SAMPLED));
  const found = (plants.length === 0 ? [] : genotyped).flatMap((founder) => {
    const [own, others] = [rowsOf([founder])[0], [...rowsOf(genotyped), ...sample]];
    const compare = comparerWith(table, own, others);
    const all = plants.map((plant): FounderSample => {
      const [compared, differing] = compare(rowsOf([plant])[0]);
      return { plant, founder, compared, differing };
    });
    const distanceOf = ({ compared, differing }: FounderSample): number => differing / compared;
    const telling = all.filter(({ compared }) => compared >= FEWEST_MARKERS);
    const alike = telling.filter(({ compared, differing }) => isWithinError([compared, differing]));
    const fellows = telling
      .map(distanceOf)
      .sort((a, b) => a - b)
      .slice(alike.length);
    const standOut =
      fellows.length >= Math.max(FEWEST_FELLOWS, 4 * alike.length) &&
      fellows[Math.floor(fellows.length / 10)] >= LEAST_DISTANCE_OF_FELLOWS;
    // Chromosomes are inherited independently, so on a small genome a true progeny can match the founder on them all.
    const expectedByDescent = (): number => {
      const rows = rowsOf(spreadOver(telling, PLANTS_SAMPLED).map(({ plant }) => plant));
      return population.chromosomes.reduce((expected, { name }) => {
        const compareOn = comparerWith(table, own, others, (marker) => population.markers[marker].chromosome === name);
        return (expected * rows.filter((row) => isWithinError(compareOn(row))).length) / rows.length;
      }, telling.length);
    };
    const mayBeBred = standOut && alike.length > 0 && expectedByDescent() > RARE_BY_DESCENT;
    const named = all.filter(({ plant }) => isNamedAfter(plant, founder));
    // A whole family may be numbered after its recipient.
    const suspects = [...(2 * named.length < plants.length ? named : []), ...(mostHaveParents ? alike : [])];
    return [
      ...(standOut ? alike.filter(({ plant }) => !(mayBeBred && hasParents(plant))) : []),
      ...suspects.filter((each) => !hasParents(each.plant) && distanceOf(each) <= MOST_DISTANCE_OF_A_SUSPECT),
    ];
  });
  return [...Map.groupBy(found, ({ plant }) => plant).values()].map(([first]) => first);
}

/** For whoever reads a ranking without having looked at the checks. */
export function founderSampleWarnings(found: FounderSample[]): string[] {
  return [...Map.groupBy(found, ({ founder }) => founder)].map(([founder, samples]) => {
    const [has, looks, it] =
      samples.length === 1
        ? ['has', 'looks like a second sample', 'it']
        : ['have', 'look like further samples', 'them'];
    const names = listNames(samples.map(({ plant }) => plant));
    return `${names} ${has} the calls of ${founder}, or nearly, and ${looks} of that founder, not like progeny. Exclude ${it} before you choose crosses.`;
  });
}

export function founderSampleFinding({ plant, founder, compared, differing }: FounderSample): Finding {
  return findingOf('duplicate', [plant, founder].sort(), {
    title: `${plant} looks like a second sample of ${founder}`,
    explanation:
      `They agree at ${compared - differing} of the ${countOf(compared, 'marker')} that vary. It is ` +
      `probably a control well or a self of ${founder}. Left in, it is ranked as a candidate.`,
    plants: [plant, founder],
    actions: [excludePlants([plant])],
  });
}
