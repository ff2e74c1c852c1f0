/**
 * What is learnt from the calls of four labs, and whether the probabilities that follow are calibrated. Each programme
 * is a BC1 and a BC2 of 90 plants, with a marker every 10 cM, 3% of calls missing and crossovers that interfere.
 */
import { inferForGoal } from '../src/core/objective/apply-goal.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import type { Goal } from '../src/core/goal/goal.ts';
import { genotypeProbabilities } from '../src/core/inference/genotype-probabilities.ts';
import { ratesAhead } from '../src/core/population/error-rates.ts';
import { gatherPopulation } from '../src/core/population/population.ts';
import type { Programme } from '../src/core/population/programme.ts';
import { Field, numberedIds } from '../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype, type LabQuality } from '../src/core/simulation/lab.ts';
import { report } from './support/measure.ts';

const PROGRAMMES = Number(process.env.PROGRAMMES ?? 20);
const SOUND: LabQuality = { errorRate: 0.005, missingRate: 0.03 };
const LABS: [name: string, lab: LabQuality, crossoversAtGene: number][] = [
  ['Sound', SOUND, 1],
  ['4% wrong', { ...SOUND, errorRate: 0.04 }, 1],
  ['25% undercalled', { ...SOUND, heterozygoteAsHomozygote: 0.25 }, 1],
  ['Alien segment', SOUND, 0.001],
];
const entries = ['1', '2', '3', '4', '5'].flatMap((chromosome) =>
  Array.from({ length: 13 }, (_, at) => ({ marker: `c${chromosome}_${10 * at}`, chromosome, positionCm: 10 * at })),
);
const GENE = entries.findIndex(({ marker }) => marker === 'c2_60');
const GOAL: Goal = {
  recipient: 'R',
  donors: ['D'],
  targets: [{ kind: 'allele', name: 'gene', marker: 'c2_60', allele: 'G' }],
  background: 'all',
  windowCm: 10,
};
/** Of the stated probability that a plant has the donor's allele at a marker. */
const BANDS = [0, 0.01, 0.1, 0.5, 0.9, 0.99, 1.01];

function breed(
  seed: number,
  lab: LabQuality,
  crossoversAtGene: number,
): { field: Field; programme: Programme; last: string[] } {
  const random = seededRandom(seed);
  const field = new Field(
    { entries, mapFunction: 'haldane' },
    {
      interference: 4,
      shareOfCrossovers: (from, to) =>
        from.chromosome === '2' && from.positionCm >= 40 && to.positionCm <= 80 ? crossoversAtGene : 1,
    },
  );
  field.addFounder('R', Array(entries.length).fill('A'));
  field.addFounder('D', Array(entries.length).fill('G'));
  field.cross('R', 'D', ['F1'], random);
  const first = field.cross('F1', 'R', numberedIds('BC1', 90), random);
  const parents = first.filter((id) => field.allelesOf(id)[0][GENE] === 'G').slice(0, 3);
  const last = parents.flatMap((id) => field.cross(id, 'R', numberedIds(`${id}-BC2`, 30), random));
  const batches = [['R', 'D'], first, last].map((ids, at) => ({
    name: `${at}.csv`,
    table: genotype(field, ids, at === 0 ? FLAWLESS_LAB : lab, random),
  }));
  return {
    field,
    last,
    programme: {
      batches,
      map: field.map,
      pedigree: field.pedigree,
      corrections: [],
      errorRate: null,
      populationType: 'auto',
    },
  };
}

const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
const range = (shares: number[]): string => `${percent(Math.min(...shares))} to ${percent(Math.max(...shares))}`;

for (const [name, lab, crossoversAtGene] of LABS) {
  for (const errorRate of [null, 0.005]) {
    const bands = BANDS.slice(1).map(() => ({ claims: 0, stated: 0, happened: 0 }));
    const learnt = Array.from({ length: PROGRAMMES }, (_, seed) => {
      const { field, programme, last } = breed(seed, lab, crossoversAtGene);
      const inference = inferForGoal(gatherPopulation({ ...programme, errorRate }), GOAL);
      for (const id of last) {
        const [fromParent] = field.allelesOf(id);
        genotypeProbabilities(inference, id).forEach((genotypes, marker) => {
          const stated = genotypes.reduce(
            (sum, { alleles, probability }) => sum + (alleles.includes('G') ? probability : 0),
            0,
          );
          const band = bands[BANDS.findLastIndex((least) => stated >= least)];
          band.claims++;
          band.stated += stated;
          band.happened += +(fromParent[marker] === 'G');
        });
      }
      return {
        ...ratesAhead(inference.population),
        segments: inference.suppression.flat().length,
        misfits: inference.misfits.size,
      };
    });
    console.log(`${name}, ${errorRate === null ? 'estimated rates' : 'at a stated 0.5%'}, ${PROGRAMMES} programmes`);
    if (errorRate === null) {
      report('  Wrong calls', range(learnt.map(({ wrong }) => wrong)));
      report('  Heterozygotes read as homozygous', range(learnt.map((each) => each.heterozygoteAsHomozygote)));
      report('  Programmes with a suppressed segment', String(learnt.filter(({ segments }) => segments > 0).length));
    }
    report('  Plants taken from their pedigree', String(learnt.reduce((sum, { misfits }) => sum + misfits, 0)));
    bands.forEach(({ claims, stated, happened }, at) =>
      report(
        `  Stated ${BANDS[at]} to ${Math.min(1, BANDS[at + 1])}, ${claims} times`,
        `${percent(stated / claims)} stated, ${percent(happened / claims)} true`,
      ),
    );
  }
}
