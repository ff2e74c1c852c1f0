import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { inferForGoal } from '../../objective/apply-goal.ts';
import { candidatesOf } from '../../candidates/candidates-of.ts';
import { crossablePlants, gatherPopulation } from '../../population/population.ts';
import { rankCrosses } from '../../search/rank-crosses.ts';
import { buildExample, EXAMPLE_IDS } from './examples.ts';
import { paperGoal, paperMap } from './han2017.ts';

const rowsOf = (file) =>
  readFileSync(new URL(`../../../../resources/examples/han2017/${file}`, import.meta.url), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(','));

test('the built-in map and targets are those of the paper’s files', () => {
  expect(paperMap().entries).toEqual(
    rowsOf('map.csv').map(([marker, chromosome, cM]) => ({
      marker,
      chromosome,
      positionCm: expect.closeTo(Number(cM), 4),
    })),
  );
  for (const targets of [7, 20] as const) {
    expect(paperGoal(targets).targets.map(({ name }) => name)).toEqual(
      rowsOf(`targets-${targets}.csv`).map(([marker]) => marker),
    );
  }
});

test.each(EXAMPLE_IDS.filter((id) => id !== 'conversion'))(
  'the example %s says that it is simulated, and has a safe cross to recommend',
  (id) => {
    const { name, programme, goal } = buildExample(id);
    const inference = inferForGoal(gatherPopulation(programme), goal);
    const candidates = candidatesOf(inference, crossablePlants(inference.population, goal.recipient));
    const { crosses, obstacles } = rankCrosses(candidates, { method: 'recommended', selfing: true, top: 1 });
    expect(name).toContain('simulated');
    expect(obstacles).toEqual([]);
    expect(crosses[0].lossRisk).toBeLessThan(0.1);
  },
);
