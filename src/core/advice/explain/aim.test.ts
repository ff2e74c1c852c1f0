import { expect, test } from 'vitest';
import { demandsOf, PAPERS_DEMAND } from '../../objective/demands.ts';
import { candidatesFrom } from '../../search/testing/plain-ranking.ts';
import { aimOfCross, describeAim } from './aim.ts';

/** The fewest seeds for which the chance of no success, 1 − p each, is at most 5%. */
const seedsFor = (p: number) => Math.ceil(Math.log(0.05) / Math.log(1 - p));

/** A target between two background markers, each `r` away. */
const backcross = (plant, r) => candidatesFrom([r, r], { Plant: plant, Elite: [['101 101', 1]] }, [1]);
const F1 = [['010 101', 1]];

test('selfing a clean carrier finishes with 11 seeds', () => {
  const aim = aimOfCross(backcross([['111 101', 1]], 0.1), 0, 0, { plants: 100 });
  expect(describeAim(aim)).toBe('11 seeds make it 95% sure to get a plant that is finished.');
  expect(seedsFor(1 / 4)).toBe(11);
});

test.each([
  [1000, 'a clean carrier', 0.5 * 0.1 * 0.1],
  [100, 'a recombinant at c1m1', 0.5 * 0.1],
  [20, 'a carrier', 0.5],
])('with %i plants a backcross of the F1 aims at the furthest step that they make sure of', (plants, label, p) => {
  expect(aimOfCross(backcross(F1, 0.1), 0, 1, { plants })).toMatchObject({ label, needed: { seeds: seedsFor(p) } });
});

test('a cross that holds only some of the targets aims at those', () => {
  const candidates = candidatesFrom([0.5, 0.5], { A: [['100 000', 1]], B: [['010 000', 1]] }, [0, 1, 2]);
  expect(aimOfCross(candidates, 0, 1, { plants: 100 })).toMatchObject({
    words: 'carries c1m0 and c1m1',
    needed: { seeds: seedsFor(1 / 4) },
  });
});

test('no number of seeds makes up for a parent that may lack the target', () => {
  const doubtful = [
    ['111 101', 0.9],
    ['101 101', 0.1],
  ];
  expect(describeAim(aimOfCross(backcross(doubtful, 0.1), 0, 1, { plants: 100 }))).toMatch(/^It is only 90% sure/);
});

test('under a tolerance, doubt about the parent is not averaged over its seeds', () => {
  // An unlinked target and two background markers, of whose four alleles one may be the donor's.
  const plant = [
    ['111 011', 0.5],
    ['111 000', 0.5],
  ];
  const { chromosomes, plants } = candidatesFrom([0.5, 0.5], { plant }, [0]);
  const tolerated = { copies: 0, isIdeal: false, weight: 0 };
  const tolerance = { donorShares: Float64Array.of(0, 0.1, 0.1), toleratedShare: 0.1 };
  const [{ loci }] = chromosomes;
  const demands = demandsOf(
    loci,
    [PAPERS_DEMAND, tolerated, tolerated],
    [[0, 1, 2]],
    { startCm: 0, endCm: 2 },
    tolerance,
  );
  const aim = aimOfCross({ chromosomes: [{ ...chromosomes[0], demands }], plants }, 0, 0, { plants: 100 });

  const [clean, mixed] = [1 / 4, (1 / 4) * (5 / 16)];
  let seeds = 1;
  while (0.5 * (1 - clean) ** seeds + 0.5 * (1 - mixed) ** seeds > 0.05) seeds++;
  expect(aim).toMatchObject({ isFinished: true, needed: { seeds } });
  expect(seeds).toBeGreaterThan(seedsFor((clean + mixed) / 2));
});
