/** Two genes of one donor on their way into several elite lines. */
import type { Goal } from '../../goal/goal.ts';
import { withRecipients } from '../../goal/recipients.ts';
import type { Batch, Programme } from '../../population/programme.ts';
import { rankCrosses } from '../../search/rank-crosses.ts';
import { Field, numberedIds } from '../field.ts';
import { FLAWLESS_LAB, genotype } from '../lab.ts';
import type { Random } from '../../genome/random.ts';
import { trueCandidates } from './true-candidates.ts';

export const CONVERSION_LAB = { errorRate: 0.003, missingRate: 0.02 };
const [CHROMOSOMES, LENGTH_CM] = [10, 130];
/** The share of the panel at which an elite line differs from the donor, besides the genes' flanks, which all do. */
const POLYMORPHIC = 0.65;

/** The founders alone. The transgene's assay has the alleles + and -. */
export function conversionField(lines: string[], markers: number, random: Random): { field: Field; goal: Goal } {
  const each = markers / CHROMOSOMES;
  const genes = new Map([
    [Math.floor(1.4 * each), 'Event'],
    [Math.floor(6.6 * each), 'Rust'],
  ]);
  const entries = Array.from({ length: markers }, (_, at) => ({
    marker: genes.get(at) ?? `snp${String(at + 1).padStart(4, '0')}`,
    chromosome: String(Math.floor(at / each) + 1),
    positionCm: Math.round((10 * LENGTH_CM * ((at % each) + 0.5)) / each) / 10,
  }));
  const isNearGene = (at: number): boolean => [-2, -1, 0, 1, 2].some((step) => genes.has(at + step));
  const field = new Field({ entries, mapFunction: 'haldane' });
  for (const line of lines) {
    const alleleAt = (at: number): string => (isNearGene(at) || random() < POLYMORPHIC ? 'A' : 'G');
    field.addFounder(
      line,
      entries.map(({ marker }, at) => (marker === 'Event' ? '-' : alleleAt(at))),
    );
  }
  field.addFounder(
    'Donor',
    entries.map(({ marker }) => (marker === 'Event' ? '+' : 'G')),
  );
  const goal: Goal = {
    recipient: null,
    donors: ['Donor'],
    targets: [...genes.values()].map((name) => ({ kind: 'source', name, marker: name, sources: ['Donor'] })),
    background: 'all',
    windowCm: 10,
  };
  return { field, goal: withRecipients(goal, lines) };
}

export interface ConversionDesign {
  /** How many backcrosses each line has had. All are in their last in the latest season. */
  backcrosses: Record<string, number>;
  familySize: number;
  markers: number;
}

/** One batch a season, in which all families share the plates. */
export function simulateConversion(
  { backcrosses, familySize, markers }: ConversionDesign,
  random: Random,
): { field: Field; goal: Goal; programme: Programme } {
  const lines = Object.keys(backcrosses);
  const { field, goal } = conversionField(lines, markers, random);
  const families = lines.map((line) => field.cross(line, 'Donor', [`${line}-F1`], random));
  const founders = genotype(field, [...field.founderIds, ...families.flat()], FLAWLESS_LAB, random);
  const batches: Batch[] = [{ name: 'Founders and F1s', table: founders }];
  const seasons = Math.max(...Object.values(backcrosses));
  for (let season = 1; season <= seasons; season++) {
    const grown = lines.flatMap((line, at) => {
      const backcross = season - seasons + backcrosses[line];
      if (backcross < 1) return [];
      const candidates = trueCandidates(field, { ...goal, recipient: line }, [line, ...families[at]]);
      const options = { method: 'pcv', selfing: false, top: 1, allowPair: (first: number) => first === 0 } as const;
      const [{ parent1, parent2 }] = rankCrosses(candidates, options).crosses;
      return (families[at] = field.cross(parent1, parent2, numberedIds(`${line}-BC${backcross}`, familySize), random));
    });
    batches.push({ name: `Season ${season}`, table: genotype(field, grown, CONVERSION_LAB, random) });
  }
  const { map, pedigree } = field;
  const programme: Programme = {
    batches,
    map,
    pedigree,
    corrections: [],
    errorRate: null,
    populationType: 'auto',
  };
  return { field, goal, programme };
}
