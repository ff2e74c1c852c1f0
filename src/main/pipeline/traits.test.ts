import { describe, expect, test } from 'vitest';
import { callAt, tabulateCalls } from '../../core/genome/calls.ts';
import { seededRandom } from '../../core/genome/random.ts';
import { NO_TRAITS } from '../../core/population/traits.ts';
import { Field, numberedIds } from '../../core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../core/simulation/lab.ts';
import { bestPlantsOf } from '../features/plants/best-plants.ts';
import { analysisOfFiles } from './analysis.ts';
import { againstRecipient, remarksOnParents, valuesOf } from './traits.ts';

/** A backcross for a gene on chromosome 1. The donor's allele at `good`, on chromosome 2, adds 3 to the index. */
function backcross({ lab = FLAWLESS_LAB, notes = [] as never[], options = {} } = {}) {
  const entries = ['1', '2', '3', '4'].flatMap((chromosome) =>
    Array.from({ length: 11 }, (_, at) => ({ marker: `c${chromosome}m${at}`, chromosome, positionCm: 10 * at })),
  );
  const [field, random] = [new Field({ entries, mapFunction: 'haldane' }), seededRandom(5)];
  field.addFounder('Elite', Array(entries.length).fill('A'));
  field.addFounder('Donor', Array(entries.length).fill('G'));
  const ids = field.cross(field.cross('Elite', 'Donor', ['F1'], random)[0], 'Elite', numberedIds('BC1', 60), random);
  const batches = [
    { name: 'founders', table: genotype(field, ['Elite', 'Donor'], FLAWLESS_LAB, random) },
    { name: 'BC1', table: genotype(field, ids, lab, random) },
  ];
  const effects = [
    { trait: 'Yield', intercept: 50, accuracy: null, markers: ['c2m5', 'c3m2'], alleles: ['G', 'A'], effects: [3, 1] },
  ];
  const programme = {
    batches,
    map: field.map,
    pedigree: field.pedigree,
    corrections: [],
    errorRate: 0,
    populationType: 'auto',
    traits: { ...NO_TRAITS, effects, notes },
  };
  const goal = {
    recipient: 'Elite',
    donors: ['Donor'],
    targets: [{ kind: 'source', name: 'Gene', marker: 'c1m5', sources: ['Donor'] }],
    background: 'all',
    windowCm: 10,
    traits: [{ trait: 'Yield', weight: 1 }],
    ...options,
  };
  const copies = (id, marker) =>
    field.allelesOf(id).filter((alleles) => alleles[entries.findIndex((each) => each.marker === marker)] === 'G')
      .length;
  return { ids, copies, programme, goal, analysis: analysisOfFiles(programme, goal) };
}

test('a plant’s value is counted from the recipient’s', () => {
  const { analysis, copies } = backcross();
  for (const { id, value } of bestPlantsOf(analysis).plants)
    expect(value).toBeCloseTo(3 * copies(id, 'c2m5') - copies(id, 'c3m2'), 9);
});

test('against the recipient, a cross’s mean is on the scale of its parents’ values', () => {
  const { analysis } = backcross();
  // No effect is linked to the target, so the lines with it lie midway between their parents.
  for (const { parent1, parent2, mean } of againstRecipient(analysis, analysis.rank({ top: 10 }).crosses)) {
    const values = valuesOf(analysis, [parent1, parent2]);
    expect(mean).toBeCloseTo((values.get(parent1) + values.get(parent2)) / 2, 6);
  }
});

test.each([null, 0.8])('a good donor segment is kept, where it would be bred out (least RPP %s)', (minRpp) => {
  const keeping = (traits) => {
    const { analysis, copies } = backcross({ options: { minRpp, ...traits } });
    const { crosses } = analysis.rank({ top: 10 });
    return crosses.filter(({ parent1, parent2 }) => copies(parent1, 'c2m5') + copies(parent2, 'c2m5') > 0).length;
  };
  expect(keeping({})).toBe(10);
  expect(keeping({ traits: [] })).toBeLessThan(8);
});

test('a missing call is inferred from its flanks, and doubt about it adds nothing to a cross', () => {
  const { programme, goal, ids, copies } = backcross();
  const id = ids.find(
    (each) => copies(each, 'c1m5') && copies(each, 'c2m4') && !copies(each, 'c2m6') && !copies(each, 'c3m2'),
  )!;
  const { table } = programme.batches[1];
  programme.batches[1].table = tabulateCalls(table.samples, table.markers, (row, at) =>
    table.markers[at] === 'c2m5' ? null : callAt(table, row, at),
  );
  const analysis = analysisOfFiles(programme, goal);
  expect(valuesOf(analysis, [id]).get(id)).toBeCloseTo(1.5, 6);
  const cross = analysis
    .rank({ method: 'usefulness', top: 2000 })
    .crosses.find(({ parent1, parent2 }) => parent1 === id && parent2 === 'Elite')!;
  // If the plant has the allele, a quarter of the lines do, and differ by 6. It has it half the time.
  expect(cross.carrying).toBeCloseTo(0.25, 9);
  expect(cross.mean).toBeCloseTo(-2 + 1.5 / 2, 6);
  expect(cross.sd! ** 2).toBeCloseTo((36 * (3 / 16)) / 2, 6);
});

describe('field notes', () => {
  const notes = [
    {
      traits: [
        { name: 'Height', unit: 'cm', kind: 'number' },
        { name: 'Flowering', unit: null, kind: 'date' },
      ],
      observations: numberedIds('BC1', 50).flatMap((plant, at) => [
        { plant, trait: 0, value: 100 + 10 * (at % 3), row: at },
        { plant, trait: 1, value: 21_000 + 14 * (at % 2), row: at },
      ]),
    },
  ];
  const numberOf = (id) => Number(id.slice(4)) - 1;
  const pairsWith = (options) => {
    const { analysis } = backcross({ notes, options });
    const { crosses } = analysis.rank({ method: 'gebv', top: 5000 });
    const noted = crosses
      .map(({ parent1, parent2 }) => [parent1, parent2].map(numberOf))
      .filter((pair) => pair.every((at) => at < 50));
    return { noted, crosses, remarks: remarksOnParents(analysis, crosses).join('\n') };
  };

  test('a plant that breaks a requirement is no parent, and one with no note stays in and is named', () => {
    const { noted, crosses, remarks } = pairsWith({
      requirements: [{ trait: 'height', comparison: '<=', limit: '110' }],
    });
    expect(new Set(noted.flat().map((at) => at % 3))).toEqual(new Set([0, 1]));
    expect(crosses.some(({ parent1 }) => parent1 === 'BC1-060')).toBe(true);
    expect(remarks).toMatch(/6 more have no note for "height at most 110", so they stay in/);
  });

  test('plants that flower a fortnight apart are paired only if the goal allows that much', () => {
    const isApart = ([one, other]) => (one + other) % 2 === 1;
    expect(pairsWith({}).noted.some(isApart)).toBe(false);
    expect(pairsWith({ floweringDays: 14 }).noted.some(isApart)).toBe(true);
  });
});
