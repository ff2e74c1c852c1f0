/** Scab resistance goes from a wild clone into apple cultivars. The map and the clones are invented. */
import type { Crop } from '../../crop/crop.ts';
import { cropNamed } from '../../crop/presets.ts';
import type { Random } from '../../genome/random.ts';
import type { Goal } from '../../goal/goal.ts';
import { rppOfGenome } from '../../objective/objective.ts';
import type { Programme } from '../../population/programme.ts';
import { Field, numberedIds } from '../field.ts';
import { genotype, type LabQuality } from '../lab.ts';

export const CULTIVARS = ['Amber', 'Bramble', 'Crimson', 'Dawn', 'Ember', 'Frost'];
export const WILD_CLONE = 'Wild';
export const ORCHARD_LAB: LabQuality = { errorRate: 0.003, missingRate: 0.02 };
const GENE = { marker: 'Scab', chromosome: '1', positionCm: 38 };

/** Every clone draws its alleles from the same frequencies, so hardly any but the gene's is the wild one's alone. */
export function orchard(
  random: Random,
  chromosomes: number = 17,
  spacingCm: number = 10,
): { field: Field; goal: Goal } {
  const snps = Array.from({ length: chromosomes }, (_, index) =>
    Array.from({ length: Math.floor(70 / spacingCm) + 1 }, (_, snp) => ({
      marker: `snp${String(index + 1).padStart(2, '0')}_${String(snp + 1).padStart(2, '0')}`,
      chromosome: String(index + 1),
      positionCm: snp * spacingCm,
    })),
  );
  const field = new Field({ entries: [...snps.flat(), GENE], mapFunction: 'haldane' });
  const frequencies = field.markers.map(() => 0.2 + 0.6 * random());
  const haplotype = (isResistant: boolean): string[] =>
    field.markers.map(({ marker }, at) =>
      (marker === GENE.marker ? isResistant : random() < frequencies[at]) ? 'G' : 'A',
    );
  for (const id of [...CULTIVARS, WILD_CLONE]) field.addFounder(id, haplotype(id === WILD_CLONE), haplotype(false));
  const goal: Goal = {
    recipient: CULTIVARS[0],
    elites: CULTIVARS,
    donors: [WILD_CLONE],
    targets: [{ kind: 'allele', name: GENE.marker, marker: GENE.marker, allele: 'G' }],
    background: 'all',
    windowCm: 20,
    minRpp: 0.95,
    finish: 'carried',
  };
  return { field, goal };
}

/** The share of a plant's true genome that is the cultivars'. */
export function trueRpp(field: Field, id: string): number {
  const recovered = Uint8Array.from(field.founderIds.flatMap((each) => [0, 1].map(() => +(each !== WILD_CLONE))));
  const chromosomes = field.chromosomes.map(({ name, endCm }) => ({
    name,
    startCm: 0,
    endCm,
    requirements: [],
    dragLimits: [],
  }));
  return rppOfGenome(
    { chromosomes, recovered, minRpp: null, unseenShares: [], targets: [], fullCopies: 1 },
    field.genomeOf(id),
  );
}

export function isResistant(field: Field, id: string): boolean {
  const at = field.markers.findIndex(({ marker }) => marker === GENE.marker);
  return field.allelesOf(id).some((alleles) => alleles[at] === 'G');
}

/** The F1, and its first cross to a second cultivar. */
export function appleProgramme(
  random: Random,
  chromosomes?: number,
): { programme: Programme; goal: Goal; crop: Crop; field: Field } {
  const { field, goal } = orchard(random, chromosomes);
  const f1 = field.cross(CULTIVARS[0], WILD_CLONE, numberedIds('F1', 24), random);
  const [parent] = f1.filter((id) => isResistant(field, id));
  const bc1 = field.cross(CULTIVARS[1], parent, numberedIds('BC1F1', 96), random);
  const batches = Object.entries({ Founders: field.founderIds, F1: f1, BC1F1: bc1 }).map(([name, ids]) => ({
    name,
    table: genotype(field, ids, ORCHARD_LAB, random),
  }));
  const { map, pedigree } = field;
  const programme: Programme = { batches, map, pedigree, corrections: [], errorRate: null, populationType: 'auto' };
  return { programme, goal, crop: cropNamed('apple'), field };
}
