import { recombinationOf } from '../src/core/genome/map.ts';
import { foundersOn } from '../src/core/simulation/examples/founder-records.ts';
import { paperGoal, paperMap } from '../src/core/simulation/examples/han2017.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { fastestMeiosis } from '../src/core/simulation/sparse-meiosis.ts';
import { report, time } from './support/measure.ts';

const GAMETES = 200_000;

const paper = foundersOn(paperMap(), paperGoal(7)).start.candidates.chromosomes.map((each) => each.recombinationToNext);
const dense = Array.from({ length: 10 }, () => new Float64Array(499).fill(recombinationOf(200 / 499, 'haldane')));

for (const [work, map] of [
  ["100 loci, the paper's map", paper],
  ['5,000 loci, 10 chromosomes of 200 cM', dense],
] as const) {
  const meiosis = fastestMeiosis(map);
  const random = seededRandom(1);
  const parent = Uint32Array.from({ length: meiosis.genomeWords }, () => random() * 2 ** 32);
  const progeny = new Uint32Array(meiosis.genomeWords);
  const { medianMs } = time(() => {
    for (let gamete = 0; gamete < GAMETES; gamete++) meiosis.gamete(parent, progeny, gamete & 1, random);
  });
  report(`Meiosis on one thread, ${work}`, `${(GAMETES / medianMs / 1000).toFixed(2)} million gametes a second`);
}
