import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { GOAL } from './kinds/programme.ts';
import { openProject } from './open-project.ts';
import { recordKind } from './record-kind.ts';
import { temporaryProject } from './testing/temporary-project.ts';

const HEIGHTS = recordKind('height', z.number());

test('records are there again after closing, in the order in which they were first stored', async () => {
  const project = await temporaryProject();
  project.change('plants', 'Measured', (edit) => {
    for (const id of ['b', '__proto__', '007', '7']) edit.put(HEIGHTS, id, 1);
    edit.put(HEIGHTS, 'b', 2);
  });
  project.close();
  const reopened = await openProject(project.path, { readOnly: true });
  expect([...reopened.byKey(HEIGHTS)]).toEqual([
    ['b', 2],
    ['__proto__', 1],
    ['007', 1],
    ['7', 1],
  ]);
  reopened.close();
});

test('a change that fails half way leaves neither records nor history', async () => {
  const project = await temporaryProject();
  expect(() =>
    project.change('plants', 'Measured', (edit) => {
      edit.put(HEIGHTS, 'a', 1);
      edit.put(HEIGHTS, 'b', NaN);
    }),
  ).toThrow();
  expect(project.list(HEIGHTS)).toEqual([]);
  expect(project.history()).toEqual([]);
});

test('a value that JSON cannot hold is refused when it is stored, not when it is read', async () => {
  const project = await temporaryProject();
  const kind = recordKind('lookup', z.map(z.string(), z.number()));
  expect(() => project.change('plants', 'Kept', (edit) => edit.add(kind, new Map([['a', 1]])))).toThrow();
});

test('a change that alters nothing leaves no line in the history', async () => {
  const project = await temporaryProject();
  project.change('plants', 'First', (edit) => edit.put(HEIGHTS, 'a', 1));
  project.change('plants', 'Again', (edit) => edit.put(HEIGHTS, 'a', 1));
  project.change('plants', 'There and back', (edit) => edit.remove(HEIGHTS, edit.add(HEIGHTS, 5)));
  expect(project.history().map((change) => change.summary)).toEqual(['First']);
});

test('an undo can be undone, and the history says which changes stand', async () => {
  const project = await temporaryProject();
  project.change('goal', 'Named the recipient', (edit) => edit.set(GOAL, { ...GOAL.initial, recipient: 'Elite' }));
  const undo = project.undo(1);
  expect(project.read(GOAL).recipient).toBeNull();
  expect(() => project.undo(1)).toThrow('already undone');
  project.undo(undo.id);
  expect(project.read(GOAL).recipient).toBe('Elite');
  expect(project.history().map(({ summary, undoneBy }) => [summary, undoneBy])).toEqual([
    ['Redid: Named the recipient', null],
    ['Undid: Named the recipient', 3],
    ['Named the recipient', null],
  ]);
});

test('an old change can be undone alone, unless a later one altered the same record', async () => {
  const project = await temporaryProject();
  project.change('plants', 'Measured a', (edit) => edit.put(HEIGHTS, 'a', 1));
  project.change('plants', 'Measured b', (edit) => edit.put(HEIGHTS, 'b', 1));
  project.change('plants', 'Measured b again', (edit) => edit.put(HEIGHTS, 'b', 2));
  project.undo(1);
  expect(project.list(HEIGHTS)).toEqual([{ key: 'b', value: 2 }]);
  expect(() => project.undo(2)).toThrow('change 3 ("Measured b again") altered the same thing');
  project.undo(3);
  project.undo(2);
  expect(project.list(HEIGHTS)).toEqual([]);
});

test('the key of a removed record is not given out again', async () => {
  const project = await temporaryProject();
  const first = project.change('plants', 'Added', (edit) => edit.add(HEIGHTS, 1));
  project.undo(1);
  expect(project.change('plants', 'Added', (edit) => edit.add(HEIGHTS, 2))).not.toBe(first);
});

test('undoing changes from the last to the first passes through every earlier state', async () => {
  const step = fc.tuple(fc.constantFrom('a', 'b', 'c'), fc.option(fc.nat(2)));
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(step, { maxLength: 4 }), { maxLength: 6 }), async (changes) => {
      const project = await temporaryProject();
      const before = new Map();
      for (const steps of changes) {
        before.set(project.revision + 1, project.list(HEIGHTS));
        project.change('plants', 'Edited', (edit) => {
          for (const [key, value] of steps) {
            if (value === null) edit.remove(HEIGHTS, key);
            else edit.put(HEIGHTS, key, value);
          }
        });
      }
      for (const { id } of project.history()) {
        project.undo(id);
        expect(project.list(HEIGHTS)).toEqual(before.get(id));
      }
    }),
    { seed: 1, numRuns: 25 },
  );
});
