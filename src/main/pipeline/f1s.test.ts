import { expect, test } from 'vitest';
import { DEFAULT_LIMITS } from '../../core/advice/crossing-plan/crossing-plan.ts';
import { seededRandom } from '../../core/genome/random.ts';
import { conversionField } from '../../core/simulation/examples/conversion.ts';
import { threeDonorField } from '../../core/simulation/examples/three-donors.ts';
import { FLAWLESS_LAB, genotype } from '../../core/simulation/lab.ts';
import { analysisOfFiles } from './analysis.ts';
import { jointPlanOf } from './joint-plan.ts';

/** The founders, and an untested F1 of the recipient with each of these donors. */
function withF1s({ field, goal }, donors) {
  const random = seededRandom(2);
  const batches = [{ name: 'Founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, random) }];
  for (const donor of donors) field.cross('Elite', donor, [`F1-${donor}`], random);
  const programme = { batches, map: field.map, pedigree: field.pedigree, corrections: [] };
  return analysisOfFiles({ ...programme, errorRate: 0.005, populationType: 'auto' }, goal);
}

async function pairsOf(analysis, limits = {}, restrictions = new Map()) {
  const asked = { method: 'recommended', limits: { ...DEFAULT_LIMITS, ...limits }, restrictions };
  const { crosses, spares } = await jointPlanOf(analysis, asked);
  return [...crosses, ...spares].map(({ female, male }) => [female, male].sort().join());
}

const oneDonor = () => withF1s(conversionField(['Elite'], 60, seededRandom(1)), ['Donor']);

test('a plan does not list a cross again whose F1 is there, not even as the spare', async () => {
  for (const crosses of [null, 3]) {
    const pairs = await pairsOf(oneDonor(), { crosses });
    expect(pairs).toContain('Elite,F1-Donor');
    expect(pairs).not.toContain('Donor,Elite');
  }
}, 60_000);

test.each([1, 2, 3])(
  'nor does a funnel of three donors with %i of their F1s',
  async (count) => {
    const donors = ['BlastDonor', 'FloodDonor', 'BlightDonor'].slice(0, count);
    const pairs = await pairsOf(withF1s(threeDonorField(30, seededRandom(1)), donors));
    expect(pairs.length).toBeGreaterThan(0);
    expect(donors.filter((donor) => pairs.includes(`${donor},Elite`))).toEqual([]);
  },
  60_000,
);

test('it does if that F1 has died, or if the cross is pinned', async () => {
  expect(await pairsOf(oneDonor(), {}, new Map([['F1-Donor', 'dead']]))).toContain('Donor,Elite');
  expect(await pairsOf(oneDonor(), { pinned: [{ parent1: 'Elite', parent2: 'Donor' }] })).toContain('Donor,Elite');
}, 60_000);
