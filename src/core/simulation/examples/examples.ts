/** The programmes that the start screen offers. All are simulated here, from fixed seeds. */
import type { Goal } from '../../goal/goal.ts';
import type { GeneticMap } from '../../genome/map.ts';
import type { Batch, Programme } from '../../population/programme.ts';
import { rankCrosses } from '../../search/rank-crosses.ts';
import { Field, numberedIds } from '../field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../lab.ts';
import { type Random, seededRandom } from '../../genome/random.ts';
import type { Crop } from '../../crop/crop.ts';
import { appleProgramme } from './orchard.ts';
import { paperGoal, paperMap } from './han2017.ts';
import { inbredField, trueCandidates } from './true-candidates.ts';
import { type ConversionDesign, simulateConversion } from './conversion.ts';
import { threeDonorProgramme } from './three-donors.ts';
import { simulateBarley } from './barley.ts';

export const EXAMPLE_IDS = ['backcross', 'paper-7', 'paper-20', 'conversion', 'stack', 'apple', 'barley'] as const;
export type ExampleId = (typeof EXAMPLE_IDS)[number];

export interface ExampleLabel {
  id: ExampleId;
  name: string;
  description: string;
}

export interface Example extends ExampleLabel {
  /** One batch a generation or stage; the first holds the founders. */
  programme: Programme;
  goal: Goal;
  crop?: Crop;
}

export const EXAMPLES: ExampleLabel[] = [
  {
    id: 'backcross',
    name: 'Three genes by backcrossing (simulated)',
    description: 'A BC2 family of 184 plants on 240 SNPs, with missing and wrong calls as a lab would send them.',
  },
  {
    id: 'paper-7',
    name: 'Seven targets, Han et al. 2017 (simulated)',
    description: 'The first experiment of the paper that introduced PCV, in its fourth generation.',
  },
  {
    id: 'paper-20',
    name: 'Twenty targets, Han et al. 2017 (simulated)',
    description: 'The paper’s second experiment, a polygenic trait, in its fifth generation.',
  },
  {
    id: 'conversion',
    name: 'Two genes into six elite lines (simulated)',
    description: 'A transgene and a resistance gene, with all families on shared plates. One line is a season behind.',
  },
  {
    id: 'stack',
    name: 'Three donors, genotyped in stages (simulated)',
    description:
      '300 rice seedlings have been typed at three genes. The best of them go for the background panel next.',
  },
  {
    id: 'apple',
    name: 'Scab resistance from a wild apple (simulated)',
    description: 'An outcrosser: every parent is a heterozygous clone, and each generation goes to another cultivar.',
  },
  {
    id: 'barley',
    name: 'Two genes, yield and head blight (simulated)',
    description: '150 barley lines with trial data. Which crosses will give the best lines that have both genes?',
  },
];

interface Recipe {
  field: Field;
  goal: Goal;
  /** The names of the generations after the F1. */
  generations: string[];
  familySize: number;
  lab: LabQuality;
  backcrossOnly: boolean;
}

function paperRecipe(targets: 7 | 20, generations: string[]): Recipe {
  const field = inbredField(paperMap(), ['Recipient', 'Donor']);
  return { field, goal: paperGoal(targets), generations, familySize: 100, lab: FLAWLESS_LAB, backcrossOnly: false };
}

const CHROMOSOME_LENGTHS_CM = [182, 158, 164, 139, 121, 133, 118, 112, 104, 109];
const SNPS_PER_CHROMOSOME = 24;
const SNP_ALLELES = ['AG', 'GA', 'CT', 'TC', 'AC', 'GT'];
const GENES = new Map([
  ['snp02_09', 'Rust resistance'],
  ['snp05_15', 'Dwarfing'],
  ['snp08_07', 'Aphid resistance'],
]);

function snpMap(random: Random): GeneticMap {
  const entries = CHROMOSOME_LENGTHS_CM.flatMap((lengthCm, index) =>
    Array.from({ length: SNPS_PER_CHROMOSOME }, (_, snp) => ({
      marker: `snp${String(index + 1).padStart(2, '0')}_${String(snp + 1).padStart(2, '0')}`,
      chromosome: String(index + 1),
      positionCm: Math.round((10 * lengthCm * (snp + 0.1 + 0.8 * random())) / SNPS_PER_CHROMOSOME) / 10,
    })),
  );
  return { entries, mapFunction: 'haldane' };
}

function backcrossRecipe(random: Random): Recipe {
  const field = new Field(snpMap(random));
  // As on any fixed panel, some markers do not tell the two parents apart.
  const alleles = field.markers.map(({ marker }) => {
    const [recipient, donor] = SNP_ALLELES[Math.floor(random() * SNP_ALLELES.length)];
    return [recipient, GENES.has(marker) || random() < 0.85 ? donor : recipient];
  });
  field.addFounder(
    'Elite',
    alleles.map(([recipient]) => recipient),
  );
  field.addFounder(
    'Landrace',
    alleles.map(([, donor]) => donor),
  );
  const goal: Goal = {
    recipient: 'Elite',
    donors: ['Landrace'],
    targets: [...GENES].map(([marker, name]) => ({ kind: 'source', name, marker, sources: ['Landrace'] })),
    background: 'all',
    windowCm: 10,
  };
  const lab = { errorRate: 0.003, missingRate: 0.025 };
  return { field, goal, generations: ['BC1', 'BC2'], familySize: 184, lab, backcrossOnly: true };
}

function growBatches(recipe: Recipe, random: Random): Batch[] {
  const { field, generations, familySize, lab, backcrossOnly } = recipe;
  const [recipient, donor] = field.founderIds;
  let family = field.cross(recipient, donor, ['F1'], random);
  const batches = [{ name: 'Founders and F1', table: genotype(field, [recipient, donor, 'F1'], FLAWLESS_LAB, random) }];
  for (const name of generations) {
    const [{ parent1, parent2 }] = rankCrosses(trueCandidates(field, recipe.goal, [recipient, ...family]), {
      method: 'pcv',
      selfing: false,
      top: 1,
      allowPair: (first) => first === 0 || !backcrossOnly,
    }).crosses;
    family = field.cross(parent2, parent1, numberedIds(name, familySize), random);
    batches.push({ name, table: genotype(field, family, lab, random) });
  }
  return batches;
}

const SIX_LINES: ConversionDesign = {
  backcrosses: { Alder: 2, Birch: 2, Cedar: 2, Hazel: 2, Maple: 2, Rowan: 1 },
  familySize: 62,
  markers: 200,
};

export function buildExample(id: ExampleId): Example {
  const index = EXAMPLE_IDS.indexOf(id);
  const random = seededRandom(2017, index);
  if (id === 'stack') return { ...EXAMPLES[index], ...threeDonorProgramme(random) };
  if (id === 'apple') {
    const { programme, goal, crop } = appleProgramme(random);
    return { ...EXAMPLES[index], programme, goal, crop };
  }
  if (id === 'barley') {
    const { programme, goal } = simulateBarley({ lines: 150, markers: 420 }, random);
    return { ...EXAMPLES[index], programme, goal };
  }
  if (id === 'conversion') {
    const { programme, goal } = simulateConversion(SIX_LINES, random);
    return { ...EXAMPLES[index], programme, goal: { ...goal, minRpp: 0.97 } };
  }
  const recipe = {
    backcross: () => backcrossRecipe(random),
    'paper-7': () => paperRecipe(7, ['G2', 'G3', 'G4']),
    'paper-20': () => paperRecipe(20, ['G2', 'G3', 'G4', 'G5']),
  }[id]();
  const programme: Programme = {
    batches: growBatches(recipe, random),
    map: recipe.field.map,
    pedigree: recipe.field.pedigree,
    corrections: [],
    errorRate: null,
    populationType: 'auto',
  };
  return { ...EXAMPLES[index], programme, goal: recipe.goal };
}
