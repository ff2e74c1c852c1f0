import { describe, expect, test } from 'vitest';
import { byAllele, fromSource, goalOf, infer, inferredCross } from '../testing/small-programme.ts';

const FOUNDERS = { R: 'AA AA AA', D: 'GG GG GG' };
const positions = [0, 15, 40];
const goal = goalOf([fromSource('m1', 'D')]);

describe('founders that were not called at a marker', () => {
  const f2 = (rows, founders) => {
    const calls = Object.fromEntries(rows.map((row, index) => [`S${index}`, row]));
    const pedigree = { F1: ['R', 'D'], ...Object.fromEntries(Object.keys(calls).map((id) => [id, ['F1', 'F1']])) };
    return { positions, errorRate: 0.005, pedigree, calls: { ...founders, ...calls } };
  };
  const uncalled = { R: 'AA - AA', D: 'GG - GG' };

  test.each(['CT', 'TC'])(
    'get the alleles %s that linkage shows, and rank as if they had been called',
    ([own, other]) => {
      const kinds = [`AA ${own}${own} AA`, 'AG CT AG', 'AG CT AA', `GG ${other}${other} GG`];
      const rows = Array.from({ length: 24 }, (_, index) => kinds[index % 4]);
      const called = { R: `AA ${own}${own} AA`, D: `GG ${other}${other} GG` };
      const [found, expected] = [uncalled, called].map((founders) => infer(f2(rows, founders), goal));
      expect(inferredCross(found, 'S2', 'R')).toEqual(inferredCross(expected, 'S2', 'R'));
      expect(found.assumptions).toEqual([]);
    },
  );

  test.each(['C', 'T'])(
    'leave the recipient without the target allele %s when nothing shows, and that is said',
    (allele) => {
      const inference = infer(f2(['AG CT AA', 'AG CC AG', 'AG TT AG'], uncalled), goalOf([byAllele('m1', allele)]));
      expect(inferredCross(inference, 'R', 'R')).toMatchObject({ pcv: 0, lossRisk: 1 });
      expect(inferredCross(inference, 'R', 'S0').lossRisk).toBeLessThan(0.01);
      expect(inference.assumptions.join()).toContain('Nothing shows the allele of R at m1');
    },
  );
});

describe('the top of a pedigree', () => {
  const calls = { ...FOUNDERS, X: 'AG AG AA', Y: 'AA AG AG' };
  const setting = { positions, calls, pedigree: { X: ['B', 'R'], Y: ['B', 'R'] } };

  test('may hold crosses of which nothing was genotyped, which change nothing', () => {
    const longer = { ...setting, pedigree: { ...setting.pedigree, Z: ['Q', 'R'], W: ['V', null] } };
    expect(inferredCross(infer(longer, goal), 'X', 'Y')).toEqual(inferredCross(infer(setting, goal), 'X', 'Y'));
  });

  test("may be an ungenotyped parent of one plant, which still carries the donor's allele, and that is said", () => {
    const inference = infer({ ...setting, pedigree: { X: ['B', 'R'], Y: ['C', 'R'] } }, goal);
    expect(inferredCross(inference, 'X', 'R').lossRisk).toBe(0);
    expect(inference.assumptions.join()).toContain('(B and C) are taken as mosaics of R and D');
  });

  test('is a further founder when its progeny have alleles of neither', () => {
    const inference = infer({ positions, calls: { ...FOUNDERS, X: 'AT AT AT' }, pedigree: { X: ['E', 'R'] } }, goal);
    expect(inference.founders).toEqual(['R', 'D', 'E']);
    expect(inference.assumptions.join()).toContain('(E) are taken as founders');
  });

  test('is the elite line where it is crossed to the donors, though no founder has calls, and that is said', () => {
    const rows = ['AG AG AG', 'AA AA AA'];
    const family = Array.from({ length: 24 }, (_, index) => [`S${index}`, rows[index % 2]]);
    const pedigree = { F1: ['R', 'D'], G1: ['R', 'E'], ...Object.fromEntries(family.map(([id]) => [id, ['F1', 'R']])) };
    const unnamed = goalOf([fromSource('m1', 'D')], { recipient: null, donors: ['E'], background: 'none' });
    const inference = infer({ positions, calls: Object.fromEntries(family), pedigree }, unnamed);
    expect([inferredCross(inference, 'S0', 'S0').lossRisk, inferredCross(inference, 'S1', 'S1').lossRisk]).toEqual([
      0, 1,
    ]);
    expect(inference.assumptions[0]).toContain('There are no calls for E and D');
  });

  test('is the donor, named or not, though it is partly heterozygous', () => {
    const residual = {
      positions,
      calls: { R: FOUNDERS.R, D: 'AG GG GG', X: 'AG AG AA' },
      pedigree: { F1: ['R', 'D'], X: ['F1', 'R'] },
    };
    const [found, named] = [[], ['D']].map((donors) => infer(residual, goalOf([byAllele('m1', 'G')], { donors })));
    expect(inferredCross(found, 'X', 'X')).toEqual(inferredCross(named, 'X', 'X'));
  });
});

test('backcross plants that the pedigree calls F1s are named, and sound ones are not', () => {
  const calls = { ...FOUNDERS, X: 'AA AA AA', Y: 'AG AG AG', Z: 'AG AA AG' };
  const said = (parent, errorRate) =>
    infer(
      {
        positions,
        calls,
        errorRate,
        pedigree: { F1: ['R', 'D'], X: [parent, 'R'], Y: [parent, 'R'], Z: [parent, 'R'] },
      },
      goal,
    ).assumptions.join();
  expect(said('D', 0.005)).toContain('contradict the parents on record (X)');
  expect(said('D', 0)).toContain('contradict the parents on record (X and Z)');
  expect(said('F1', 0)).toBe('');
});

test('a heterozygous call of the recipient stands when its homozygous mate explains the allele that all progeny have', () => {
  const ids = Array.from({ length: 30 }, (_, index) => `S${index}`);
  const pedigree = { F1: ['R', 'D'], P: ['F1', 'R'], ...Object.fromEntries(ids.map((id) => [id, ['P', 'R']])) };
  const progeny = Object.fromEntries(ids.map((id, at) => [id, `AA ${at % 3 ? 'AA' : 'AG'} ${at % 2 ? 'AA' : 'AG'}`]));
  const calls = { ...FOUNDERS, R: 'AA AA AG', P: 'AA AG AA', ...progeny };
  expect(infer({ positions, errorRate: 0.005, pedigree, calls }, goal).founderAlleles.corrected).toEqual([]);
});

test('the selfed progeny of one plant are mosaics of three founders, though they are fixed at most markers', () => {
  const markers = [...Array(24).keys()];
  const rowOf = (callAt) => markers.map(callAt).join(' ');
  // The parent has two copies of D at the start of the chromosome, and one of E at its end.
  const selfed = (end) => rowOf((at) => (at < 8 && at % 3 ? 'GG' : at >= 22 ? end : 'AA'));
  const calls = {
    R: rowOf(() => 'AA'),
    D: rowOf((at) => (at % 3 ? 'GG' : 'AA')),
    E: rowOf((at) => (at % 2 || at >= 22 ? 'GG' : 'AA')),
    ...Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`S${at}`, selfed(['AA', 'AG', 'AG', 'GG'][at % 4])])),
  };
  const { assumptions } = infer(
    { positions: markers.map((at) => 5 * at), errorRate: 0.005, calls },
    goalOf([fromSource('m1', 'D'), fromSource('m23', 'E')]),
  );
  expect(assumptions.join()).toContain('40 plants without a pedigree, taken as mosaics of R, D and E');
});
