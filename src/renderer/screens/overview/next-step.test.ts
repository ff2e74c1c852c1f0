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
    onlyFounders: false,
    alarms: 0,
    finishedPlants: 0,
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
  expect(next({ finishedPlants: 1 })).toBe('history');
});

test('one donor needs a recipient, and a pyramid of two does not', () => {
  expect(next({ goal: goalOf(null, 'Wild') })).toBe('goal');
  expect(next({ goal: goalOf(null, 'Wild', 'Landrace') })).toBe('crosses');
});

test('after the first stage the best plants go for the panel, unless an alarm or a cross comes first', () => {
  expect(next({ forPanel: 27 })).toBe('order');
  expect(next({ forPanel: 27, alarms: 1 })).toBe('checks');
  expect(next({ forPanel: 27, crosses: [{ status: 'planned', spare: false }] })).toBe('field');
});
