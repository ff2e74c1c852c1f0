// Small programmes written by hand, and the slow twin of inference: enumeration of every meiosis in the pedigree.
import { inferForGoal } from '../../objective/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import { tabulateCalls } from '../../genome/calls.ts';
import { gatherPopulation } from '../../population/population.ts';
import { scoreCross } from '../../search/score-cross.ts';
import { everyGamete, pcvByEnumeration } from '../../search/testing/plain-ranking.ts';

/** `AG` is unphased, `A|G` phased, `A?` dominant and `-` missing. */
function parseCall(text) {
  if (text === '-') return null;
  return { first: text[0], second: text.at(-1) === '?' ? null : text.at(-1), phased: text.length === 3 };
}

export function batchOf(calls, name = 'calls.csv', retest = false) {
  const rows = Object.values(calls).map((row) => row.split(' '));
  const markers = rows[0].map((_, index) => `m${index}`);
  return { name, retest, table: tabulateCalls(Object.keys(calls), markers, (row, at) => parseCall(rows[row][at])) };
}

export function programmeOf({ positions, calls, pedigree = {}, errorRate = 0, batches = [batchOf(calls)], ...rest }) {
  return {
    batches,
    map: {
      mapFunction: rest.mapFunction ?? 'haldane',
      entries: positions.map((positionCm, index) => ({ marker: `m${index}`, chromosome: '1', positionCm })),
    },
    pedigree: Object.entries(pedigree).map(([id, [parent1, parent2, more]]) => ({ id, parent1, parent2, ...more })),
    corrections: rest.corrections ?? [],
    errorRate,
    populationType: rest.populationType ?? 'auto',
  };
}

export const goalOf = (targets, rest = {}) => ({
  recipient: 'R',
  donors: [],
  targets,
  background: 'all',
  windowCm: 0,
  ...rest,
});
export const fromSource = (marker, ...sources) => ({ kind: 'source', name: marker, marker, sources });
export const byAllele = (marker, allele) => ({ kind: 'allele', name: marker, marker, allele });
export const atPosition = (startCm, endCm, ...sources) => ({
  kind: 'interval',
  name: 'gene',
  chromosome: '1',
  startCm,
  endCm,
  sources,
});

export const infer = (setting, goal) => inferForGoal(gatherPopulation(programmeOf(setting)), goal);

export function inferredCross(inference, one, other, method = 'pcv') {
  const ids = [...new Set([one, other])];
  return scoreCross(candidatesOf(inference, ids), 0, ids.length - 1, { method });
}

export const haldane = (distanceCm) => (1 - Math.exp(-distanceCm / 50)) / 2;

/**
 * `positions` may hold places without a marker, listed in `unmarked`. Haplotypes are lists of founders, who are inbred.
 * `desirable(founder, place)` is the goal, and null where it does not care.
 */
export function enumeratedCross(
  { positions, calls, pedigree, errorRate = 0 },
  { unmarked = [], desirable },
  one,
  other,
) {
  const places = [...positions, ...unmarked].sort((a, b) => a - b);
  const r = places.slice(1).map((place, at) => haldane(place - places[at]));
  const founders = Object.keys(calls).filter((id) => !(id in pedigree));
  const callOf = (id, marker) => parseCall(calls[id]?.split(' ')[marker] ?? '-');
  const likelihood = (id, haplotypes) =>
    positions.reduce((product, position, marker) => {
      const call = callOf(id, marker);
      if (call === null) return product;
      const truth = haplotypes.map((haplotype) => callOf(haplotype[places.indexOf(position)], marker).first);
      if (call.second === null) return product * (truth.includes(call.first) ? 1 - errorRate : errorRate);
      const alleles = Math.max(2, new Set(founders.map((founder) => callOf(founder, marker).first)).size);
      const matches = truth.toSorted().join() === [call.first, call.second].sort().join();
      return product * (matches ? 1 - errorRate : errorRate / ((alleles * (alleles + 1)) / 2 - 1));
    }, 1);
  const gametesOf = (plant) =>
    [...Map.groupBy(everyGamete(plant, r), ({ alleles }) => alleles.join()).values()].map((same) => ({
      alleles: same[0].alleles,
      probability: same.reduce((sum, { probability }) => sum + probability, 0),
    }));

  let worlds = [
    { weight: 1, plants: Object.fromEntries(founders.map((id) => [id, [0, 1].map(() => places.map(() => id))])) },
  ];
  for (const [id, [parent1, parent2, { doubledHaploid = false } = {}]] of Object.entries(pedigree)) {
    worlds = worlds.flatMap(({ weight, plants }) =>
      gametesOf(plants[parent1]).flatMap((egg) =>
        (doubledHaploid ? [{ ...egg, probability: 1 }] : gametesOf(plants[parent2])).flatMap((pollen) => {
          const plant = [egg.alleles, pollen.alleles];
          const own = egg.probability * pollen.probability * likelihood(id, plant);
          return own === 0 ? [] : [{ weight: weight * own, plants: { ...plants, [id]: plant } }];
        }),
      ),
    );
  }
  const asGoal = (plant) =>
    plant.map((haplotype) => haplotype.map((founder, at) => +(desirable(founder, places[at]) ?? true)));
  const total = worlds.reduce((sum, { weight }) => sum + weight, 0);
  let [pcv, lossRisk] = [0, 0];
  for (const same of Map.groupBy(worlds, ({ plants }) => `${asGoal(plants[one])}${asGoal(plants[other])}`).values()) {
    const probability = same.reduce((sum, { weight }) => sum + weight, 0) / total;
    const parents = [one, other].map((id) => asGoal(same[0].plants[id]));
    pcv += probability * pcvByEnumeration(parents[0], parents[1], r);
    lossRisk += probability * +places.some((_, at) => parents.flat().every((haplotype) => haplotype[at] === 0));
  }
  return { pcv, lossRisk };
}
