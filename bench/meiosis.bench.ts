/** How fast gametes are drawn, and how well their interference fits a real barley backcross. */
import { chromosomesOf, extentOf, type GeneticMap, recombinationOf } from '../src/core/genome/map.ts';
import {
  type Crossovers,
  LocusRecombiner,
  Meiosis,
  NO_INTERFERENCE,
  USUAL_INTERFERENCE,
} from '../src/core/genome/meiosis.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { paperMap } from '../src/core/simulation/examples/han2017.ts';
import { processorMs, report } from './support/measure.ts';
import { evenMap } from './support/populations.ts';

const GAMETES = 1_000_000;
const random = seededRandom(1);
const crossovers: Crossovers = [];

function meiosisOn(map: GeneticMap, interference: number): Meiosis {
  const linkages = chromosomesOf(map).map((chromosome) => {
    const positionsCm = chromosome.entries.map(({ positionCm }) => positionCm);
    const recombinationToNext = positionsCm.slice(1).map((cm, at) => recombinationOf(cm - positionsCm[at], 'haldane'));
    return { ...extentOf(chromosome), positionsCm, recombinationToNext };
  });
  return new Meiosis(linkages, interference);
}

const dense = evenMap(5000);
for (const entry of dense.entries) entry.positionCm *= 200 / 150;
for (const [work, map] of [
  ["100 loci, the paper's map", paperMap()],
  ['5,000 loci, 10 chromosomes of 200 cM', dense],
] as const) {
  const meiosis = meiosisOn(map, NO_INTERFERENCE);
  const recombiners = chromosomesOf(map).map(
    ({ entries }) => new LocusRecombiner(entries.map((each) => each.positionCm)),
  );
  const [parent, progeny] = [0, 1].map(() => Uint32Array.from({ length: 32 }, () => random() * 2 ** 32));
  const [drawn, read] = [false, true].map((atLoci) => {
    const ms = processorMs(() => {
      for (let gamete = 0; gamete < GAMETES; gamete++) {
        for (let index = 0; index < recombiners.length; index++) {
          meiosis.draw(index, random, crossovers);
          if (atLoci) recombiners[index].recombine(parent, crossovers, 0, progeny, 0);
        }
      }
    });
    return (GAMETES / ms / 1000).toFixed(2);
  });
  report(`Meiosis on one thread, ${work}`, `${drawn} million gametes a second, ${read} with their alleles`);
}

/** The coefficients of coincidence in `mapBC` of ASMap (Taylor and Butler 2017), with their 95% intervals. */
const BARLEY = [
  { intervalCm: 7.5, observed: '0.20 (0.14 to 0.26)' },
  { intervalCm: 15, observed: '0.29 (0.25 to 0.35)' },
  { intervalCm: 25, observed: '0.53 (0.48 to 0.58)' },
];
for (const { intervalCm, observed } of BARLEY) {
  const entries = [0, 1, 2].map((at) => ({ marker: `m${at}`, chromosome: '1', positionCm: at * intervalCm }));
  const simulated = [NO_INTERFERENCE, 2, 3, USUAL_INTERFERENCE, 5].map((interference) => {
    const meiosis = meiosisOn({ entries, mapFunction: 'haldane' }, interference);
    let [left, right, both] = [0, 0, 0];
    for (let gamete = 0; gamete < GAMETES; gamete++) {
      meiosis.draw(0, random, crossovers);
      const [start, middle, end] = entries.map(({ positionCm }) => crossovers.findIndex((cm) => cm > positionCm));
      left += (middle - start) & 1;
      right += (end - middle) & 1;
      both += (middle - start) & (end - middle) & 1;
    }
    return `ν = ${interference}: ${((GAMETES * both) / left / right).toFixed(2)}`;
  });
  report(`Coincidence at ${intervalCm} cM; in barley ${observed}`, simulated.join(', '));
}
