import { describe, expect, test } from 'vitest';
import { DEFAULT_COSTS } from '../costs.ts';
import { foundersOf } from '../examples/founder-records.ts';
import { eliteAndDonors, oneGeneEach, THREE_DONORS } from '../examples/stacking.ts';
import { forecastOf } from '../forecast.ts';
import { DEFAULT_SCENARIO } from '../scenario.ts';
import { simulatorOf } from '../simulator.ts';
import { withFirstCrosses } from '../start.ts';
import { drawScheme } from './drawing.ts';
import { drawingAsSvg } from '../../drawing/svg.ts';
import { schemeOfForecast } from './typical-scheme.ts';
import { nameOfCross } from './words.ts';

const originOf = ({ field, goal }) => foundersOf(field, goal);

function schemeOf(start, settings = {}, runs = 9) {
  const scenario = { ...DEFAULT_SCENARIO, ...settings };
  const simulator = simulatorOf(start, scenario);
  const forecast = forecastOf(
    Array.from({ length: runs }, (_, run) => simulator(3, run)),
    start.markers,
  );
  return schemeOfForecast(start, { scenario, seed: 3, forecast, costs: DEFAULT_COSTS });
}

const four = originOf(oneGeneEach([[0], [0], [0], [0]]));
const rowsOf = ({ generations }) => generations.map(({ crosses }) => crosses.map(nameOfCross));

test('four unlinked genes are two F1s, their cross and one self, if families are large', () => {
  // One plant in 16 of the four-way cross has all four, and one in 256 of its self has them fixed.
  const scheme = schemeOf(four, { familySizes: [200, 3000] });
  expect(rowsOf(scheme)).toEqual([['P1 × P2', 'P3 × P4'], ['F1 1a × F1 1b'], ['best of family 2 selfed']]);
  const genes = ['Gene1', 'Gene2', 'Gene3', 'Gene4'];
  expect(scheme.generations.map(({ crosses }) => crosses[0].select[0])).toMatchObject([
    { carried: genes.slice(0, 2) },
    { carried: genes },
    { fixed: genes },
  ]);
  expect(scheme.generations.map(({ plants }) => plants)).toEqual([0, 200, 3000]);
  expect(scheme).toMatchObject({ chance: 1, cost: 3 * 1000 + 3200 * (2 + 4 * 0.1) });
});

test('a crossing plan that is given is the first row, and the rest goes on from it', () => {
  const crosses = [
    { female: 'P4', male: 'P1', seeds: 12 },
    { female: 'P2', male: 'P3', seeds: 10 },
  ];
  const { generations } = schemeOf(withFirstCrosses(four, crosses));
  expect(generations[0].crosses).toMatchObject(crosses);
  expect(generations[1].crosses[0].from).toEqual(['1a', '1b']);
});

test.each([
  {},
  { lab: { errorRate: 0.005, missingRate: 0.03, retests: 4 } },
  { doubledHaploids: true },
  { selfing: false },
])('under %j, no selected plant has a gene that its parents lack', (settings) => {
  const { generations } = schemeOf(
    originOf(oneGeneEach([[0, 30], [0], [0, 15]])),
    { familySizes: [60], ...settings },
    3,
  );
  const crosses = generations.flatMap((generation) => generation.crosses);
  const genesOf = ({ select }) => select.flatMap(({ fixed, carried }) => [...fixed, ...carried]);
  for (const cross of crosses) {
    const ofLines = [cross.female, cross.male].map((name) => name.replace(/^P/, 'Gene'));
    const given = [...ofLines, ...crosses.filter(({ id }) => cross.from.includes(id)).flatMap(genesOf)];
    expect(given).toEqual(expect.arrayContaining(genesOf(cross)));
  }
  expect(crosses.at(-1).select[0].fixed).toHaveLength(5);
});

test('with a whole genome to clean, each donor is backcrossed before the genes are joined', () => {
  const { generations } = schemeOf(originOf(eliteAndDonors(THREE_DONORS)), { familySizes: [150] }, 3);
  expect(generations[0].crosses.map(nameOfCross).sort()).toEqual(['Elite × D1', 'Elite × D2', 'Elite × D3']);
  expect(generations[0].crosses[0].select[0].rpp).toBeCloseTo(0.5, 1);
  expect(generations.at(-1).crosses[0].select[0].rpp).toBeGreaterThanOrEqual(0.92);
});

describe('a scheme ends where the goal does', () => {
  const { field, goal } = oneGeneEach([[0], [0], [0], [0, 20]]);
  const [one, two, three, four, five] = goal.targets;
  const endOf = (change) => {
    const { generations } = schemeOf(foundersOf(field, { ...goal, ...change }), { familySizes: [400] });
    return { generations: generations.length, ...generations.at(-1).crosses[0].select[0] };
  };

  test('four genes that need only be carried are there in the four-way cross', () => {
    const end = endOf({ targets: [one, two, three, four], finish: 'carried' });
    expect(end).toMatchObject({ generations: 2, carried: ['Gene1', 'Gene2', 'Gene3', 'Gene4'] });
  });

  test('optional genes in further lines do not hold up two essential ones', () => {
    const optional = [three, four].map((target) => ({ ...target, priority: 'optional' }));
    expect(endOf({ targets: [one, two, ...optional] })).toMatchObject({ generations: 2, fixed: ['Gene1', 'Gene2'] });
  });

  test('an allele to avoid is bred out, and is not called a gene', () => {
    const end = endOf({ targets: [one, four], avoid: [{ ...five, allele: 'A' }] });
    expect(end).toMatchObject({ fixed: ['Gene1', 'Gene4'], freeOf: ['Gene5'] });
  });
});

test('a forecast in which no run finishes has no scheme', () => {
  expect(schemeOf(four, { maxGenerations: 2 })).toBeNull();
});

describe('the drawing', () => {
  const named = (female) => {
    const scheme = schemeOf(four);
    scheme.generations[0].crosses[0].female = female;
    return drawScheme(scheme, 'Trial');
  };

  test('keeps a name as text, and breaks a long one to fit its box', () => {
    const drawing = named(`<b>&${'W'.repeat(120)}`);
    expect(drawingAsSvg(drawing, '"x"')).toMatch(/aria-label="&#34;x&#34;".*&#60;b&#62;&#38;/s);
    expect(
      Math.max(...drawing.texts.filter(({ text }) => text.includes('WW')).map(({ text }) => text.length)),
    ).toBeLessThan(45);
    const [first, , below] = drawing.boxes;
    expect(first.y + first.height).toBeLessThan(below.y);
  });
});
