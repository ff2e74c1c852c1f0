import { expect, test } from 'vitest';
import type { Goal } from '../../../core/goal/goal.ts';
import { nextStepOf } from './next-step.ts';

const goalOf = (recipient: string | null, ...sources: string[]): Goal => ({
  recipient,
  donors: [],
  background: 'all',
  windowCm: 0,
  targets: sources.map((source) => ({ kind: 'source', name: source, marker: source, sources: [source] })),
});
const next = (state: Partial<Parameters<typeof nextStepOf>[0]>) =>
  nextStepOf({
    goal: goalOf('Elite', 'Wild'),
    founderLines: 0,
    alarms: 0,
    stop: null,
    crosses: [],
    ...state,
  }).screen;

test('the season leads from the checks to the crosses, the field and the next import', () => {
  expect(next({ alarms: 1 })).toBe('checks');
  expect(next({})).toBe('crosses');
  const made = { status: 'made', spare: false } as const;
  expect(next({ crosses: [made, { status: 'planned', spare: false }] })).toBe('field');
  expect(next({ crosses: [made, { status: 'planned', spare: true }] })).toBe('import');
  expect(next({ crosses: [{ status: 'failed', spare: false }] })).toBe('crosses');
  expect(next({ stop: { finished: 0.95 } })).toBe('history');
  expect(next({ stop: { finished: 0.4 } })).toBe('history');
});

test('one donor needs a recipient, and a pyramid of two does not', () => {
  expect(next({ goal: goalOf(null, 'Wild') })).toBe('goal');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace') })).toBe('crosses');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace'), founderLines: 2 })).toBe('crosses');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace'), founderLines: 3 })).toBe('goal');
});

test('targets by allele ask for a recipient among two lines, and not among a dozen', () => {
  const goal: Goal = { ...goalOf(null), targets: [{ kind: 'allele', name: 'Gene1', marker: 'Gene1', allele: 'G' }] };
  expect(next({ goal, founderLines: 2 })).toBe('goal');
  expect(next({ goal, founderLines: 12 })).toBe('crosses');
});

test('genes in several founders lead to the crossing plan, and their F1s need no lab', () => {
  expect(next({ founderLines: 4, needsSeveralCrosses: true })).toBe('crossing-plan');
  expect(next({ crosses: [{ status: 'made', spare: false }], untestedF1s: true })).toBe('field');
});

test('after the first stage the best plants go for the panel, unless an alarm or a cross comes first', () => {
  expect(next({ forPanel: 27 })).toBe('order');
  expect(next({ forPanel: 27, alarms: 1 })).toBe('checks');
  expect(next({ forPanel: 27, crosses: [{ status: 'planned', spare: false }] })).toBe('field');
});
