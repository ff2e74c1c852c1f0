import { expect, test } from 'vitest';
import { plannedCross } from '../../../core/field/field-cross.ts';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { nextStepOf } from './next-step.ts';

const goalOf = (recipient, ...sources) => ({
  recipient,
  donors: [],
  background: 'all',
  windowCm: 0,
  targets: sources.map((source) => ({ kind: 'source', name: source, marker: source, sources: [source] })),
});
const cross = (female, rest = {}) =>
  plannedCross('BC2', +female[1], { female, male: 'Elite', seedsWanted: 50, plants: 50, ...rest });
const MADE = { status: 'made', seedsHarvested: 50 };

function step({ crosses = [], restrictions = [], ruledOut = [], barred = [], ...state } = {}) {
  return nextStepOf({
    goal: goalOf('Elite', 'Wild'),
    ...{
      founderLines: 0,
      alarms: 0,
      stop: null,
      nearlyFinished: 0,
      untestedF1s: false,
      waiting: false,
      forPanel: 0,
      sent: false,
    },
    season: seasonStanding(crosses, { restrictions, ruledOut, barred, awaitsPlan: false }),
    ...state,
  });
}
const next = (state) => step(state).label;

test('a season leads from the checks to the crosses, the samples and the next calls', () => {
  expect(next({ alarms: 1 })).toBe('Review the checks');
  expect(next({})).toBe('Make the crosses');
  expect(next({ crosses: [cross('P1', MADE), cross('P2')] })).toBe('Record the crosses');
  const crosses = [cross('P1', MADE), cross('P2', { spare: true, plants: 0 })];
  expect(next({ crosses })).toBe('Send the samples');
  expect(next({ crosses, sent: true })).toBe('Import the calls');
  expect(next({ crosses, untestedF1s: true })).toBe('Go on with the F1s');
  for (const finished of [0.95, 0.4]) expect(next({ stop: { finished } })).toBe('Report the programme');
});

test('a planned cross whose parent has died, is ruled out or is barred is mended before it is made', () => {
  const crosses = [cross('P1')];
  expect(step({ crosses, restrictions: [['P1', 'dead']] })).toMatchObject({
    label: 'Mend the crosses',
    reason: expect.stringContaining('P1 is marked as dead'),
  });
  expect(next({ crosses, ruledOut: ['P1'] })).toBe('Mend the crosses');
  expect(next({ crosses, barred: [{ parent1: 'Elite', parent2: 'P1' }] })).toBe('Mend the crosses');
});

test('a failed cross or a short harvest is made up before the samples are sent', () => {
  const short = (second) => step({ crosses: [cross('P1', MADE), cross('P2', second)], sent: true });
  expect(short({ status: 'failed' })).toMatchObject({
    label: 'Make up the shortfall',
    reason: expect.stringContaining('50 plants short'),
  });
  expect(short({ status: 'made', seedsHarvested: 38 }).reason).toContain('12 plants short');
});

test('one donor needs a recipient, and a pyramid of two does not', () => {
  expect(next({ goal: goalOf(null, 'Wild') })).toBe('Name the recipient');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace') })).toBe('Make the crosses');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace'), founderLines: 2 })).toBe('Make the crosses');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace'), founderLines: 3 })).toBe('Name the recipient');
});

test('targets by allele ask for a recipient among two lines, and not among a dozen', () => {
  const goal = { ...goalOf(null), targets: [{ kind: 'allele', name: 'Gene1', marker: 'Gene1', allele: 'G' }] };
  expect(next({ goal, founderLines: 2 })).toBe('Name the recipient');
  expect(next({ goal, founderLines: 12 })).toBe('Make the crosses');
});

test('after the first stage the best plants go for the panel, unless an alarm or a cross comes first', () => {
  expect(next({ forPanel: 27 })).toBe('Send the samples');
  expect(next({ forPanel: 27, sent: true })).toBe('Import the calls');
  expect(next({ forPanel: 27, alarms: 1 })).toBe('Review the checks');
  expect(next({ forPanel: 27, crosses: [cross('P1')] })).toBe('Record the crosses');
});

test('of several recipients, one that has yet to cross comes before one that sends or waits for its seedlings', () => {
  const turns = [{}, { crosses: [cross('P1', MADE)] }, { waiting: true }].map((state) => step(state).turn);
  expect(turns[0]).toBeLessThan(turns[1]);
  expect(turns[1]).toBeLessThan(turns[2]);
  expect(next({ waiting: true })).toBe('Import the calls');
});
