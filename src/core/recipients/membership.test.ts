import { expect, test } from 'vitest';
import { goalOfRecipient, withRecipients } from '../goal/recipients.ts';
import { gatherPopulation } from '../population/population.ts';
import { CONVERSION_LAB, simulateConversion } from '../simulation/examples/conversion.ts';
import { numberedIds } from '../simulation/field.ts';
import { genotype } from '../simulation/lab.ts';
import { seededRandom } from '../genome/random.ts';
import { membershipOf } from './membership.ts';
import { programmeOfRecipient } from './own-programme.ts';
import { unlistedRecipients } from './unlisted.ts';

const simulate = (backcrosses = { Ash: 2, Elm: 2, Oak: 1 }) =>
  simulateConversion({ backcrosses, familySize: 20, markers: 200 }, seededRandom(1));
const place = (programme, goal) => membershipOf(gatherPopulation(programme).table, programme.pedigree, goal, 0.005);
const unlisted = (programme, goal) =>
  unlistedRecipients(gatherPopulation(programme).table, programme.pedigree, goal, 0.005);
const lineOf = (id) => id.split('-')[0];
const byAlleles = (goal) => ({
  ...goal,
  donors: [],
  targets: [{ kind: 'allele', name: 'Event', marker: 'Event', allele: '+' }],
});

test.each([
  ['pedigree', true, true],
  ['pedigree', true, false],
  ['calls', false, true],
  ['calls', false, false],
])('every plant goes to its own line by its %s (pedigree: %s, donor named: %s)', (by, hasPedigree, namesDonor) => {
  const { programme, goal } = simulate();
  const { placements, shared, unplaced } = place(
    { ...programme, pedigree: hasPedigree ? programme.pedigree : [] },
    namesDonor ? goal : byAlleles(goal),
  );
  expect(placements.size).toBe(3 + 5 * 20);
  for (const [id, placement] of placements) expect(placement).toEqual({ recipient: lineOf(id), by });
  expect([[...shared], unplaced]).toEqual([['Donor'], []]);
});

test('F2 plants without a pedigree are placed too, and plants typed only at the genes are not guessed at', () => {
  const { programme, goal, field } = simulate();
  const random = seededRandom(2);
  const f2 = field.cross('Oak-F1', 'Oak-F1', numberedIds('Oak-F2', 30), random);
  const [seedling] = field.cross('Elm', 'Elm-F1', ['Seedling'], random);
  const batches = [
    ...programme.batches,
    { name: 'F2', table: genotype(field, f2, CONVERSION_LAB, random) },
    { name: 'Genes', table: genotype(field, [seedling], CONVERSION_LAB, random, [28, 132]) },
  ];
  const { placements, unplaced } = place({ ...programme, batches, pedigree: [] }, goal);
  expect(f2.map((id) => placements.get(id)?.recipient)).toEqual(f2.map(() => 'Oak'));
  expect(unplaced).toEqual([seedling]);
});

test("the user's word outranks the pedigree and passes to the progeny, and a cross to another line moves a family", () => {
  const { programme, goal } = simulate();
  const pedigree = [
    ...programme.pedigree,
    { id: 'Self', parent1: 'Ash-BC2-001', parent2: 'Ash-BC2-001' },
    { id: 'Moved', parent1: 'Ash-BC2-002', parent2: 'Oak' },
    { id: 'Loop', parent1: 'Loop', parent2: 'Elm' },
  ];
  const recipients = [{ name: 'Ash' }, { name: 'Elm', plants: ['Ash-BC2-001'] }, { name: 'Oak' }];
  const { placements } = place({ ...programme, pedigree }, { ...goal, recipients });
  expect(['Ash-BC2-001', 'Self', 'Moved', 'Loop'].map((id) => placements.get(id).recipient)).toEqual([
    'Elm',
    'Elm',
    'Oak',
    'Elm',
  ]);
});

test.each([true, false])('families of lines that are not named are found, and ranked with no other (%s)', (known) => {
  const simulated = simulate();
  const programme = { ...simulated.programme, pedigree: known ? simulated.programme.pedigree : [] };
  const [one, two] = [['Ash'], ['Ash', 'Elm']].map((names) => withRecipients(simulated.goal, names));
  expect(unlisted(programme, one)).toEqual([
    { name: 'Elm', plants: 41 },
    { name: 'Oak', plants: 21 },
  ]);
  expect(unlisted(programme, simulated.goal)).toEqual([]);
  expect(place(programme, two).unplaced.map(lineOf)).toEqual(new Array(21).fill('Oak'));
});

test('an unnamed donor is not taken for a further recipient', () => {
  const { programme, goal } = simulate({ Ash: 2 });
  for (const pedigree of [programme.pedigree, []])
    expect(unlisted({ ...programme, pedigree }, byAlleles(goal))).toEqual([]);
});

test("a recipient's latest generation is its own, whatever came later for the others", () => {
  const { programme, goal, field } = simulate();
  const random = seededRandom(3);
  const later = field.cross('Ash', 'Ash-BC2-001', numberedIds('Ash-BC3', 5), random);
  const table = genotype(field, [...later, 'Ash', 'Oak', 'Donor'], CONVERSION_LAB, random);
  const whole = { ...programme, batches: [...programme.batches, { name: 'Season 3', table }] };
  const latest = (name) => gatherPopulation(programmeOfRecipient(whole, place(whole, goal), name)).candidateIds;
  expect(latest('Oak')).toEqual(numberedIds('Oak-BC1', 20));
  expect(latest('Ash')).toEqual(later);
});

test('a line that joins late can be crossed to the donor that was genotyped seasons ago', () => {
  const { programme, goal, field } = simulate();
  field.addFounder('Yew', field.allelesOf('Ash')[0]);
  const table = genotype(field, ['Yew'], CONVERSION_LAB, seededRandom(4));
  const whole = { ...programme, batches: [...programme.batches, { name: 'Yew', table }] };
  const own = programmeOfRecipient(whole, place(whole, withRecipients(goal, ['Ash', 'Elm', 'Oak', 'Yew'])), 'Yew');
  expect(gatherPopulation(own).candidateIds).toEqual(['Yew', 'Donor']);
});

test('a recipient can go without a target and have a window of its own', () => {
  const { goal } = simulate({ Ash: 1, Elm: 1 });
  const recipients = [{ name: 'Ash' }, { name: 'Elm', without: ['Rust'], options: { windowCm: 3 } }];
  const [ash, elm] = ['Ash', 'Elm'].map((name) => goalOfRecipient({ ...goal, recipients }, name));
  expect(ash).toEqual({ ...goal, recipients: undefined });
  expect(elm).toEqual({ ...ash, recipient: 'Elm', targets: [goal.targets[0]], windowCm: 3 });
  expect(withRecipients({ ...goal, recipients }, ['Elm'])).toEqual(elm);
});

test('with no pedigree and no donor named, nearly inbred sibs of a selfed family are not taken for elite lines', () => {
  const { programme, goal, field } = simulate({ Ash: 2 });
  const random = seededRandom(5);
  const selfed = field.cross('Ash-BC2-001', 'Ash-BC2-001', numberedIds('Ash-BC2F2', 100), random);
  const batches = [...programme.batches, { name: 'F2', table: genotype(field, selfed, CONVERSION_LAB, random) }];
  expect(unlisted({ ...programme, batches, pedigree: [] }, byAlleles(goal))).toEqual([]);
});
