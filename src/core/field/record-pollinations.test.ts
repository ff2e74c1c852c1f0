import { expect, test } from 'vitest';
import { plannedCross } from './field-cross.ts';
import { readIntercrossExport } from './intercross-export.ts';
import { recordPollinations } from './record-pollinations.ts';
import { season } from './testing/crosses.ts';

const HEADER = 'crossDbId,femaleObsUnitDbId,maleObsUnitDbId,timestamp,person,experiment,type,fruits,seeds';
const read = (...lines) =>
  readIntercrossExport(
    lines.map((line, index) => ({ row: index + 1, cells: line.split(',') })),
    'made.csv',
  );
const line = (id, female, male, seeds = '', type = 'BIPARENTAL') =>
  `${id},${female},${male},2026-06-01,,,${type},1,${seeds}`;
const record = (crosses, ...lines) =>
  recordPollinations(read(HEADER, ...lines), crosses, 'G2', ['R', 'A', 'B', 'C'], (female, male) =>
    plannedCross('G2', 9, { female, male }),
  );

test('the pollinations of one cross add up, whatever the case or direction of its parents', () => {
  const { crosses, notes } = record(season(['R', 'A'], ['R', 'B']), line('x1', 'R', 'A', 12), line('x2', 'a', 'r', 30));
  expect(crosses).toMatchObject([{ family: 'G2-1', status: 'made', seedsHarvested: 42 }]);
  expect(notes).toEqual(['A × R is counted with its reciprocal, G2-1.']);
});

test('a later export replaces the counts of an earlier one, and the same export leaves a correction alone', () => {
  const before = record(season(['R', 'A']), line('x1', 'R', 'A', 0)).crosses;
  expect(before).toMatchObject([{ status: 'made', seedsHarvested: null }]);
  const lines = [line('x1', 'R', 'A', 7), line('x2', 'R', 'A', 5)];
  const [after] = record(before, ...lines).crosses;
  expect(after.seedsHarvested).toBe(12);
  const corrected = [{ ...after, seedsHarvested: 9, status: 'failed' }];
  expect(record(corrected, ...lines).crosses).toEqual(corrected);
});

test("last season's pollination of the same parents stays with last season", () => {
  const old = plannedCross('G1', 1, { female: 'R', male: 'A', pollinations: [{ id: 'x1', seeds: 5, timestamp: '' }] });
  const { crosses } = record([old, ...season(['R', 'A'])], line('x1', 'R', 'A', 6), line('x2', 'R', 'A', 20));
  expect(crosses.map(({ family, seedsHarvested }) => [family, seedsHarvested])).toEqual([
    ['G1-1', 6],
    ['G2-1', 20],
  ]);
});

test('an unplanned cross is added, and rows with an unknown parent are left out by name', () => {
  const { crosses, pollinations, notes } = record(
    season(['R', 'A']),
    line('x1', 'C', 'blank', 3, 'SELF'),
    line('x2', 'C', 'C', 4, 'SELF'),
    line('x3', 'R', 'blank', 9, 'OPEN'),
    line('x4', 'R', 'Other', 9),
  );
  expect([crosses, pollinations]).toMatchObject([[{ family: 'G2-9', female: 'C', male: 'C', seedsHarvested: 7 }], 2]);
  expect(notes).toEqual(
    [/C × C was not planned/, /male is not known: x3/, /R × Other/].map((note) => expect.stringMatching(note)),
  );
});

test.each([
  [['id,A,B'], /made.csv: .* no Intercross export/],
  [['femaleDbId,maleDbId,femaleName,maleName,wishType,wishMin,wishMax'], /is a wish list/],
  [[HEADER, line('x1', 'R', 'A', 'many')], /row 2, column 9: "many" is no count/],
  [[HEADER, line('x1', 'R', 'A', -3)], /row 2, column 9/],
  [[HEADER, line('', 'R', 'A')], /row 2, column 1: crossDbId is empty/],
  [[HEADER, line('x1', 'R', 'A', 3, 'GRAFT')], /row 2, column 7/],
  [[HEADER, line('x1', 'R', 'Smith, J', 3)], /row 2: The row has more cells/],
  [[HEADER, line('x1', 'R', 'A', 3), line('x1', 'R', 'B', 3)], /row 3, column 1: "x1" is also in row 2/],
])('the file %j is refused with its place and cause', (lines, message) => {
  expect(() => read(...lines)).toThrow(message);
});

test('an export in Spanish is read like one in English', () => {
  const spanish = 'cruzaDbId,hembraObsUnitDbId,machoObsUnitDbId,timestamp,usuario,experimento,tipo,frutos,semillas';
  const lines = [line('x1', 'R', 'A', 12, 'UNKNOWN'), line('x2', 'B', '', 3, 'SELF'), line('x3', 'R', 'C', 5, 'OPEN')];
  expect(read(spanish, ...lines)).toMatchObject([
    { id: 'x1', female: 'R', male: 'A', maleKnown: true, seeds: 12, timestamp: '2026-06-01' },
    { male: 'B', seeds: 3 },
    { maleKnown: false },
  ]);
  // The properties keep the language in which the app was first started.
  expect(read(spanish.replace('semillas', 'seeds'), ...lines)).toEqual(read(HEADER, ...lines));
  expect(() => read('hembraDbId,machoDbId,deseoTipo')).toThrow('This is a wish list');
});
