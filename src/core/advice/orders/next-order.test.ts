import { describe, expect, test } from 'vitest';
import { callAt, formatCall, MISSING_CODE } from '../../genome/calls.ts';
import { donorGoal } from '../../simulation/examples/han2017.ts';
import { StagedProgramme } from '../../simulation/examples/staged-programme.ts';
import { threeDonorField } from '../../simulation/examples/three-donors.ts';
import { inbredField } from '../../simulation/examples/true-candidates.ts';
import { numberedIds } from '../../simulation/field.ts';
import { FLAWLESS_LAB } from '../../simulation/lab.ts';
import { seededRandom } from '../../genome/random.ts';
import { callsToRetest } from '../retests.ts';
import { DEFAULT_LAB_TERMS } from './prices.ts';

/** Four chromosomes of 100 cM. The marker `c2_40` lies on the second at 40 cM. */
const mapEvery = (spacingCm) => ({
  mapFunction: 'haldane' as const,
  entries: ['1', '2', '3', '4'].flatMap((chromosome) =>
    Array.from({ length: 1 + 100 / spacingCm }, (_, at) => ({
      marker: `c${chromosome}_${at * spacingCm}`,
      chromosome,
      positionCm: at * spacingCm,
    })),
  ),
});
const TARGETS = ['c1_40', 'c2_60'];
const terms = (changes) => ({ terms: { ...DEFAULT_LAB_TERMS, ...changes } });

function backcross({ spacingCm = 10, seedlings = 120, goal = {}, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const field = inbredField(mapEvery(spacingCm), ['Recipient', 'Donor']);
  const records = new StagedProgramme(field, { ...donorGoal(TARGETS), windowCm: 10, ...goal }, FLAWLESS_LAB, random);
  field.cross('Recipient', 'Donor', ['F1'], random);
  const family = field.cross('F1', 'Recipient', numberedIds('BC1', seedlings), random);
  const isHeterozygous = (id, marker) => {
    const at = field.markers.findIndex((entry) => entry.marker === marker);
    return field.allelesOf(id)[0][at] !== field.allelesOf(id)[1][at];
  };
  const carriers = family.filter((id) => TARGETS.every((marker) => isHeterozygous(id, marker)));
  return { field, records, family, carriers, isHeterozygous, random };
}

function screened(setting?) {
  const made = backcross(setting);
  made.records.send(made.records.order(), 'BC1');
  return made;
}

describe('the first order', () => {
  test('has all seedlings, at the targets and the marker just inside each window', () => {
    const { records, family } = backcross();
    const { stage, plants, markers, bill } = records.order();
    expect([stage, plants]).toEqual(['targets', family]);
    expect(markers).toEqual(['c1_30', 'c1_40', 'c1_50', 'c2_50', 'c2_60', 'c2_70']);
    expect(bill.price).toBeCloseTo(120 * 6 * 0.1);
  });

  test('has the same flanks when the goal asks for a least RPP', () => {
    const { markers } = backcross({ spacingCm: 2, goal: { minRpp: 0.95 } }).records.order();
    expect(markers).toEqual(['c1_30', 'c1_40', 'c1_50', 'c2_50', 'c2_60', 'c2_70']);
  });

  test('leaves out a flank that is clean in the parent', () => {
    const { field, records, carriers, isHeterozygous, random } = screened();
    const flanks = ['c1_30', 'c1_50', 'c2_50', 'c2_70'];
    const parent = carriers.find((id) => flanks.filter((marker) => isHeterozygous(id, marker)).length === 3);
    records.send(
      { stage: 'background', plants: [parent], markers: field.markers.map(({ marker }) => marker) },
      'panel',
    );
    field.cross(parent, 'Recipient', numberedIds('BC2', 50), random);
    const wanted = [...TARGETS, ...flanks.filter((marker) => isHeterozygous(parent, marker))];
    expect(records.order().markers.toSorted()).toEqual(wanted.sort());
  });

  test('follows a target between markers by the marker on each side', () => {
    const target = { kind: 'interval', name: 'QTL', chromosome: '3', startCm: 45, endCm: 45, sources: ['Donor'] };
    const { markers, details } = backcross({ goal: { targets: [target] } }).records.order();
    expect(markers).toEqual(['c3_30', 'c3_40', 'c3_50', 'c3_60']);
    expect(details.map(({ role }) => role)).toEqual(['flank', 'linked', 'linked', 'flank']);
  });

  test('only confirms that the F1 plants of two lines are hybrids', () => {
    const random = seededRandom(1);
    const field = inbredField(mapEvery(10), ['Recipient', 'Donor']);
    const records = new StagedProgramme(field, donorGoal(TARGETS), FLAWLESS_LAB, random);
    expect(records.order()).toMatchObject({ stage: null, plants: [], markers: [] });
    const hybrids = field.cross('Recipient', 'Donor', numberedIds('F1', 6), random);
    expect(records.order()).toMatchObject({ plants: hybrids, markers: TARGETS });
  });

  test('tests the progeny of a parent that only seems finished, at the marker whose call was wrong', () => {
    const random = seededRandom(1);
    const map = mapEvery(20);
    const field = inbredField({ ...map, entries: map.entries.slice(0, 6) }, ['Recipient', 'Donor']);
    const records = new StagedProgramme(field, donorGoal(['c1_0']), FLAWLESS_LAB, random);
    field.cross('Recipient', 'Donor', ['F1'], random);
    const family = field.cross('F1', 'F1', numberedIds('F2', 6000), random);
    const donorCopies = (id) =>
      field.markers.map((_, at) => field.originsOf(id).filter((origins) => origins[at] >= 2).length).join('');
    const [parent, ideal] = ['200001', '200000'].map((copies) => family.find((id) => donorCopies(id) === copies));
    field.pedigree.splice(0, Infinity, ...field.pedigree.filter(({ id }) => ['F1', parent, ideal].includes(id)));
    records.send(
      { stage: 'targets', plants: [parent, ideal], markers: field.markers.map(({ marker }) => marker) },
      'F2',
    );
    // The lab gives the parent its ideal sib's calls, which hides one donor allele.
    records.batches[1].table.codes.copyWithin(0, field.markers.length);
    records.send({ stage: 'retest', plants: [parent], markers: ['c1_0'] }, 'retest');
    const progeny = field.cross(parent, parent, numberedIds('F3', 20), random);
    const { stage, plants, markers, reason } = records.order();
    expect([stage, plants]).toEqual(['targets', progeny]);
    expect(markers).toContain('c1_100');
    expect(reason).toMatch(/least sure/);
  });

  test('gives up the flanks for a budget, and then plants', () => {
    const { records } = backcross();
    const [tight, tighter] = [60, 20].map((budget) => records.order(terms({ budget })));
    // Seven tenths of 60 pay for three markers of every plant, and of 20 for two markers of 70.
    expect([tight.plants.length, tight.markers.length]).toEqual([120, 3]);
    expect(tight.markers).toEqual(expect.arrayContaining(TARGETS));
    expect([tighter.plants.length, tighter.markers]).toEqual([70, TARGETS]);
    expect(records.order(terms({ budget: 0 }))).toMatchObject({ plants: [], reason: expect.stringMatching(/budget/) });
  });

  test('runs all of a fixed panel, after which no plant needs a second stage', () => {
    const { records, field } = backcross();
    const bySample = terms({ charge: 'sample', perSample: 7 });
    const first = records.order(bySample);
    expect([first.markers.length, first.bill.price]).toEqual([field.markers.length, 7 * 120]);
    records.send(first, 'BC1');
    expect(records.order(bySample).stage).not.toBe('background');
  });
});

describe('the second order', () => {
  test('has carriers of both targets, among them those with the most clean flanks', () => {
    const { records, carriers, isHeterozygous } = screened();
    const { stage, plants, markers } = records.order();
    const clean = (id) => ['c1_30', 'c1_50', 'c2_50', 'c2_70'].filter((marker) => !isHeterozygous(id, marker)).length;
    const most = Math.max(...carriers.map(clean));
    expect(stage).toBe('background');
    expect(plants).toEqual(expect.arrayContaining(carriers.filter((id) => clean(id) === most)));
    expect(plants.length).toBeLessThan(40);
    // A plant with one target may complement another, but it never goes without any.
    expect(plants.filter((id) => !TARGETS.some((marker) => isHeterozygous(id, marker)))).toEqual([]);
    expect(markers).toEqual(expect.arrayContaining(['c1_0', 'c3_50', 'c4_100']));
    expect(markers).not.toContain('c1_30');
  });

  test('asks only for markers at which the parent is heterozygous', () => {
    const { field, records, carriers, isHeterozygous, random } = screened();
    const [parent] = carriers;
    const markers = field.markers.map(({ marker }) => marker);
    for (const name of ['panel', 'again']) records.send({ stage: 'background', plants: [parent], markers }, name);
    field.cross(parent, 'Recipient', numberedIds('BC2', 80), random);
    records.send(records.order(), 'BC2');
    const second = records.order();
    expect(second.stage).toBe('background');
    expect(second.markers.filter((marker) => !isHeterozygous(parent, marker))).toEqual([]);
  });

  test('thins a dense map to about one marker in 10 cM, and keeps to a panel', () => {
    const { records, field } = screened({ spacingCm: 2 });
    const { markers } = records.order();
    expect(markers.length).toBeGreaterThan(25);
    expect(markers.length).toBeLessThan(45);
    const panel = field.markers.filter(({ positionCm }) => positionCm % 20 === 0).map(({ marker }) => marker);
    expect(panel).toEqual(expect.arrayContaining(records.order({ panel }).markers));
  });

  test('sends fewer plants the dearer the lab, and fills a plate that is paid for', () => {
    const { records } = screened({ seedlings: 500 });
    const sent = (changes) => records.order(terms({ flanksFirst: false, ...changes })).plants.length;
    expect(sent({ perDataPoint: 10 })).toBeLessThan(sent({}));
    expect(sent({ perDataPoint: 0.001 })).toBeGreaterThan(sent({}));
    const whole = records.order(terms({ wholePlates: true }));
    expect(whole.plants.length).toBeGreaterThan(sent({}));
    expect(whole.bill).toMatchObject({ plates: 1, dataPoints: 96 * whole.markers.length });
  });

  test('keeps within what the first order left of the budget', () => {
    const { records } = screened();
    const { bill, plants, reason } = records.order(terms({ budget: 72 + 20 }));
    expect(bill.price).toBeLessThanOrEqual(20);
    expect(plants.length).toBeGreaterThan(2);
    expect(reason).toMatch(/budget/);
  });

  test.each([20, 1])(
    'keeps carriers of every family while three genes are still apart (SNPs every %i cM)',
    (spacingCm) => {
      const random = seededRandom(3);
      const { field, goal } = threeDonorField(spacingCm, random);
      const records = new StagedProgramme(field, goal, FLAWLESS_LAB, random);
      for (const donor of goal.donors) {
        field.cross('Elite', donor, [`F1 ${donor}`], random);
        field.cross(`F1 ${donor}`, 'Elite', numberedIds(donor, 30), random);
      }
      records.send(records.order(), 'BC1');
      const { table } = records.batches[1];
      const { plants } = records.order();
      goal.donors.forEach((donor, at) => {
        const own = plants.filter((id) => id.startsWith(donor));
        const column = table.markers.indexOf(goal.targets[at].name);
        expect(own.length).toBeGreaterThanOrEqual(2);
        expect(own.map((id) => formatCall(callAt(table, table.samples.indexOf(id), column)))).toEqual(
          own.map(() => 'A/G'),
        );
      });
    },
  );
});

describe('the last orders', () => {
  test.each([1, 2, 3])('come to an end, even if the lab never returns a call (seed %i)', (seed) => {
    const { records } = screened({ seed });
    records.send(records.order(), 'panel');
    let rounds = 0;
    for (let order = records.order(); order.stage !== null; order = records.order()) {
      expect(++rounds).toBeLessThan(6);
      records.send(order, `retest ${rounds}`);
      records.batches.at(-1).table.codes.fill(MISSING_CODE);
    }
    expect(records.order()).toMatchObject({ plants: [], markers: [] });
  });

  test('ask again for a chosen parent’s failed target, and call no untested marker doubtful', () => {
    const { records, carriers, field } = screened();
    const second = records.order();
    // The panel may repeat a target, which would settle the call that is to fail below.
    records.send({ ...second, markers: second.markers.filter((marker) => marker !== 'c1_40') }, 'panel');
    const cross = { parent1: second.plants.find((id) => carriers.includes(id)), weight: 1, finishes: false };
    const { table } = records.batches[1];
    table.codes[table.samples.indexOf(cross.parent1) * table.markers.length + table.markers.indexOf('c1_40')] = 0;
    const chosen = [{ ...cross, parent2: 'Recipient' }];
    const retest = records.order({ chosenCrosses: () => chosen });
    expect(retest).toMatchObject({ stage: 'retest', plants: [cross.parent1] });
    expect(retest.markers).toContain('c1_40');
    expect(retest.markers.length).toBeLessThan(field.markers.length / 4);

    const unsent = carriers.find((id) => !second.plants.includes(id));
    const doubtful = callsToRetest(records.inference(), [{ parent1: unsent, parent2: 'Recipient' }], 50);
    expect(table.markers).toEqual(expect.arrayContaining(doubtful.map(({ marker }) => marker)));
  });
});
