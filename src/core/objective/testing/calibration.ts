// Backcross programmes whose true genomes are known, to hold `finished` and the advice to stop against.
import { inferForGoal } from '../apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import { seededRandom } from '../../genome/random.ts';
import { gatherPopulation } from '../../population/population.ts';
import { Field, numberedIds } from '../../simulation/field.ts';
import { genotype } from '../../simulation/lab.ts';
import { trueDrag, trueRpp } from '../../simulation/testing/truth.ts';
import { plantStandings } from '../../statistics/plant-standing.ts';

const every = (stepCm: number, fromCm = 0) =>
  Array.from({ length: (100 - fromCm) / stepCm + 1 }, (_, at) => fromCm + at * stepCm);

/** Markers on the gene's chromosome, where it lies at 50 cM, and on each other one. Chromosomes have 100 cM. */
export const PANELS = {
  sparse: { carrier: [10, 34, 50, 64, 95], others: [15, 50, 85] },
  uneven: { carrier: [3, 5, 34, 46, 50, 53, 64, 70], others: [2, 6, 9, 60, 64, 78] },
  even: { carrier: every(10), others: every(10, 5) },
  dense: { carrier: every(2), others: every(2) },
};

const LAB = { errorRate: 0.005, missingRate: 0.03 };

/** One BC2F2 family from parents that were chosen by their calls, as a breeder would. */
export function judgedFamily(
  panel: (typeof PANELS)['even'],
  seed: number,
  { chromosomes = 5, plants = 60, minRpp = 0.9, interference = 1, withPedigree = true } = {},
) {
  const random = seededRandom(seed);
  const names = Array.from({ length: chromosomes }, (_, at) => `${at + 1}`);
  const entries = names.flatMap((chromosome) =>
    panel[chromosome === '1' ? 'carrier' : 'others'].map((positionCm) => ({
      marker: `${chromosome}@${positionCm}`,
      chromosome,
      positionCm,
    })),
  );
  const chromosomeLengths = names.map((chromosome) => ({ chromosome, lengthCm: 100 }));
  const field = new Field({ entries, chromosomeLengths, mapFunction: 'haldane' }, { interference });
  field.addFounder(
    'R',
    entries.map(() => 'A'),
  );
  field.addFounder(
    'D',
    entries.map(() => 'G'),
  );
  const gene = entries.findIndex(({ marker }) => marker === '1@50');
  const costOf = (id: string) => {
    const [one, other] = field.allelesOf(id);
    if (one[gene] + other[gene] === 'AA') return Infinity;
    const weightOf = ({ chromosome, positionCm }: (typeof entries)[number]) =>
      chromosome === '1' && Math.abs(positionCm - 50) < 17 ? 6 : 1;
    return entries.reduce((sum, entry, at) => sum + weightOf(entry) * (+(one[at] === 'G') + +(other[at] === 'G')), 0);
  };
  let [parent] = field.cross('R', 'D', ['F1'], random);
  const generations = [['R', 'D']];
  for (const name of ['BC1', 'BC2']) {
    const family = field.cross(parent, 'R', numberedIds(name, 40), random);
    const costs = family.map(costOf);
    parent = family[costs.indexOf(Math.min(...costs))];
    generations.push([parent]);
  }
  const ids = field.cross(parent, parent, numberedIds('BC2F2', plants), random);
  const batches = [...generations, ids].map((own, at) => ({ name: `${at}`, table: genotype(field, own, LAB, random) }));
  const genotyped = new Set(['F1', ...generations.flat(), ...ids]);
  const programme = {
    batches: withPedigree ? batches : [batches[0], batches[3]],
    map: field.map,
    pedigree: withPedigree ? field.pedigree.filter(({ id }) => genotyped.has(id)) : [],
    corrections: [],
    errorRate: LAB.errorRate,
    populationType: 'auto' as const,
  };
  const targets = [{ kind: 'source' as const, name: 'gene', marker: '1@50', sources: ['D'] }];
  const inference = inferForGoal(gatherPopulation(programme), {
    recipient: 'R',
    donors: [],
    targets,
    background: 'all',
    windowCm: 10,
    minRpp,
  });
  return plantStandings(inference, candidatesOf(inference, ids)).map((plant) => {
    const isFixed = field.allelesOf(plant.id).every((side) => side[gene] === 'G');
    const { leftCm, rightCm } = trueDrag(field, plant.id, 'R', '1@50');
    const rpp = trueRpp(field, plant.id, 'R');
    return { ...plant, trueRpp: rpp, isFinished: isFixed && Math.max(leftCm, rightCm) <= 10 && rpp >= minRpp };
  });
}

/** Of the plants in a band of `finished`: how many, the mean that is stated, and the share that is finished. */
export function band(plants: ReturnType<typeof judgedFamily>, least: number, most: number) {
  const own = plants.filter(({ finished }) => finished > least && finished <= most);
  const meanOf = (valueOf: (plant: (typeof plants)[number]) => number) =>
    own.reduce((sum, plant) => sum + valueOf(plant), 0) / own.length;
  return {
    plants: own.length,
    stated: meanOf(({ finished }) => finished),
    found: meanOf(({ isFinished }) => +isFinished),
  };
}
