import { describe, expect, test } from 'vitest';
import { chromosomesOf } from '../../genome/map.ts';
import { placeTargets } from '../../goal/placed-targets.ts';
import { lines, read } from '../testing/read-text.ts';
import { assembleGoal } from './goal.ts';
import { assembleProgramme } from './programme.ts';

const CALLS = lines('id,m1,m2,gene', 'Elite,A/A,A/A,A/A', 'Wild,G/G,G/G,G/G', 'P1,A/G,A/A,A/G');
const MAP = lines('marker,chromosome,cM', 'm1,1,10', 'm2,1,50');
const MAP_IN_BOTH = lines('marker,chromosome,cM,Mb', 'm1,1,10,2', 'm2,1,50,12');

async function assembled(targetRows, mapText = MAP, mapChoices = {}) {
  const [calls, map, list] = [await read(CALLS), await read(mapText, mapChoices), await read(lines(...targetRows))];
  const { programme, warnings } = assembleProgramme({
    batches: [{ name: 'BC1', files: [calls] }],
    others: [list, map],
    targets: list.contents.targets,
  });
  const goal = assembleGoal([calls, list, map], programme, { recipient: 'Elite' }, list);
  return { goal, programme, warnings, list };
}

describe('priorities', () => {
  test('make a target essential, optional with its weight, or one to avoid', async () => {
    const rows = ['marker,allele,priority,weight', 'm1,G,Must have,5', 'm2,G,nice to have,2.5', 'gene,G,avoid,'];
    const { goal } = await assembled(rows);
    expect(goal.targets).toEqual([
      { kind: 'allele', name: 'm1', marker: 'm1', allele: 'G', priority: 'essential' },
      { kind: 'allele', name: 'm2', marker: 'm2', allele: 'G', priority: 'optional', weight: 2.5 },
    ]);
    expect(goal.avoid).toEqual([{ kind: 'allele', name: 'gene', marker: 'gene', allele: 'G' }]);
  });

  test('that are only ranks are asked about', async () => {
    const { goal, list } = await assembled(['marker,allele,priority', 'm1,G,high', 'm2,G,low']);
    expect(goal.targets.map(({ priority }) => priority)).toEqual([undefined, 'optional']);
    expect(list.report.question).toMatchObject({ choice: 'lowerPriority', rival: 'essential' });
  });

  test.each([
    [['m1,G,essential,', 'm2,G,optinal,'], 'row 3: "optinal" is no priority'],
    [['m1,G,optional,-1'], 'row 2: "-1" is no weight'],
    [['m1,G,optional,', 'm1,G,essential,'], 'Row 2 gives it another priority'],
  ])('are refused: %j', (rows, message) =>
    expect(assembled(['marker,allele,priority,weight', ...rows])).rejects.toThrow(message),
  );
});

test('the drag allowed can differ on the two sides', async () => {
  const { goal } = await assembled(['marker,source,Drag left (cM),Drag right (cM)', 'm1,Wild,2,15']);
  expect(goal.targets[0].window).toEqual({ leftCm: 2, rightCm: 15 });
});

describe('a position in megabases', () => {
  const rows = ['name,chromosome,position (Mb),source', 'Yr,1,7,Wild'];

  test('is interpolated on a map in both units', async () => {
    const { goal } = await assembled(rows, MAP_IN_BOTH);
    expect(goal.targets).toEqual([
      { kind: 'interval', name: 'Yr', chromosome: '1', startCm: 30, endCm: 30, megabases: [7, 7], sources: ['Wild'] },
    ]);
  });

  test('takes the rate that the map was read with', async () => {
    const { goal } = await assembled(rows, lines('marker,chromosome,Mb', 'm1,1,2', 'm2,1,12'), { cmPerMb: 3 });
    expect(goal.targets[0].startCm).toBe(21);
  });

  test('has no place on a map in cM alone', async () => {
    const { goal, programme } = await assembled(rows);
    expect(() => placeTargets(goal, chromosomesOf(programme.map))).toThrow('rate of cM per Mb');
  });

  test('takes the rate that its own list was read with', async () => {
    const [calls, map, list] = [await read(CALLS), await read(MAP), await read(lines(...rows), { cmPerMb: 2 })];
    const { programme } = assembleProgramme({ batches: [{ name: 'BC1', files: [calls] }], others: [list, map] });
    const { targets } = assembleGoal([calls, list, map], programme, {}, list);
    expect(targets).toMatchObject([{ startCm: 14, endCm: 14, megabases: [7, 7] }]);
  });
});

describe('a gene marker with a position beside it', () => {
  const placeOf = ({ programme }, marker) => programme.map.entries.find((entry) => entry.marker === marker);

  test.each([
    ['cM', 22, MAP],
    ['Mb', 5, MAP_IN_BOTH],
  ])('joins the map by its %s, and its calls are used', async (unit, position, map) => {
    const found = await assembled([`marker,allele,chromosome,${unit}`, `gene,G,chr1,${position}`], map);
    expect(placeOf(found, 'gene')).toEqual({ marker: 'gene', chromosome: '1', positionCm: 22 });
    expect(found.goal.targets[0].position).toEqual({ chromosome: 'chr1', positionCm: 22 });
    expect(found.warnings).toEqual([]);
  });

  test('stays where the map has it', async () => {
    const found = await assembled(['marker,allele,chromosome,Mb', 'm1,G,1,40']);
    expect(placeOf(found, 'm1').positionCm).toBe(10);
    expect(found.goal.targets).toEqual([{ kind: 'allele', name: 'm1', marker: 'm1', allele: 'G' }]);
  });
});
