import { expect, test } from 'vitest';
import { callsIn, doubtsOf, lines, read } from '../testing/read-text.ts';

const table = ([low, middle, high], code) =>
  lines(
    'id,m1,m2,m3',
    `K1,${low},${middle},${code}`,
    `K2,${high},${code},${low}`,
    `K3,${middle},${high},${high}`,
    `K4,${low},${low},${middle}`,
  );
const CODINGS = ['A H B', 'AA AB BB', 'CC CT TT', 'C/C C/T T/T', '0 1 2', 'Oak HET Wld'].map((calls) =>
  calls.split(' '),
);

test.each(['ND', 'X', 'XX', '9'])('%s is missing beside a full set of calls, and the user is told', async (code) => {
  for (const calls of CODINGS) {
    expect(await callsIn(table(calls, code))).toEqual(await callsIn(table(calls, 'NA')));
    expect(doubtsOf(await read(table(calls, code)))).toEqual([`Code "${code}"`]);
    const { report } = await read(table(calls, code), { missingCodes: [code] });
    expect([doubtsOf({ report }), report.idleChoices]).toEqual([[], undefined]);
  }
});

test('a code that could be a call stays one, or is asked about', async () => {
  expect((await callsIn(table(['NN', 'ND', 'DD'], '-')))[1]).toBe('K1 N/N N/D .');
  expect((await callsIn(table(['7', '7/8', '8'], '9')))[1]).toBe('K1 7/7 7/8 9/9');
  expect((await callsIn(table(['A', 'H', 'B'], 'X'), { codes: [{ code: 'X', meaning: 'one' }] }))[1]).toBe(
    'K1 A/A A/B A/B',
  );
  await expect(read(table(['Pos', 'Pos', 'Neg'], 'ND'))).rejects.toThrow('"ND" is an unknown code');
  await expect(read(table(['0', '1', '1'], 'X'))).rejects.toThrow('"X" is an unknown code');
});

test('two letters that no other call has are no heterozygote', async () => {
  const text = `${table(['AA', 'AB', 'BB'], 'AA')}K5,AA,FL,BB\n`;
  await expect(read(text)).rejects.toThrow('row 6, column 3, marker m2: "FL" is an unknown code');
  expect((await callsIn(text, { missingCodes: ['FL'] }))[5]).toBe('K5 A/A . B/B');
});

test('a backcross that names one parent says what the other is called, and how to name it', async () => {
  const text = lines('id,m1,m2,m3', 'K1,Elite,HET,HET', 'K2,HET,Elite,Elite');
  const { reason, doubtful } = (await read(text)).report.readings.find(({ choice }) => choice === 'coding');
  expect([reason, doubtful]).toEqual([expect.stringMatching(/"Other parent".*add a plant/), true]);
  expect(await callsIn(`${text}Wild,Wild,Wild,Wild\n`)).toContain('K2 Elite/Wild Elite/Elite Elite/Elite');
});
