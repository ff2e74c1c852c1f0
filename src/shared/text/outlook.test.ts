import { expect, test } from 'vitest';
import { DEFAULT_COSTS } from '../../core/simulation/costs.ts';
import { forecastOf } from '../../core/simulation/forecast.ts';
import { describeOutlook } from './outlook.ts';

/** A run for each number: the generations that it took, or below 0 those after which it lost an allele. */
function outlookOf(ends: number[], more = {}) {
  const outcomes = ends.map((end) => {
    const generations = Math.abs(end);
    const shares = Array(generations + 1).fill(0.5);
    return {
      ...{ failure: end < 0 ? 'allele-lost' : null, trulyMet: end >= 0, generations },
      ...{ familySizes: Array(generations).fill(100), doubledHaploids: 0, retests: 0 },
      ...{ meanShares: shares, bestShares: shares },
    };
  });
  const forecast = forecastOf(outcomes, 10);
  return { forecast, from: 'current', costs: DEFAULT_COSTS, timetable: null, deadline: null, ...more };
}

const timetable = { start: '2030-01-01', generationsPerYear: 2, seasons: [] };

test('the headline is the generation by which half of all runs have finished, with its own chance', () => {
  // 3.5 generations on average, each of 100 plants at 2, 1,000 calls at 0.1 and a season at 1,000.
  expect(describeOutlook(outlookOf([3, 3, 3, 3, 3, 3, 4, 4, 4, 5]))).toEqual({
    ...{ when: '3 more generations', chance: 'about 60%', plants: '350', cost: '4,600', deadline: null },
    surely: 'about 90% within 4 more generations',
    headline: 'The goal is reached within 3 more generations, with a chance of about 60%.',
    detail: 'The chance is about 90% within 4 more generations.',
  });
});

test('a few quick successes give no date and no typical run', () => {
  const outlook = outlookOf([2, 2, -3, -3, -3, -3, -3, -3, -3, -3], { timetable });
  expect(describeOutlook(outlook)).toMatchObject({
    ...{ when: 'Not in sight', chance: 'about 20%' },
    detail: 'Of 10 simulated runs, 8 lost a needed allele.',
  });
  expect(outlook.forecast.typicalRun).toBeUndefined();
});

test('failed runs put the date and the typical run back', () => {
  const outlook = outlookOf([2, 2, 2, 2, 4, 4, -1, -1, -1, -1], { timetable });
  expect(describeOutlook(outlook)).toMatchObject({ when: 'Jan 2032', chance: 'about 60%' });
  expect([4, 5]).toContain(outlook.forecast.typicalRun);
});

test('a deadline is judged by the share of runs that finish in the generations which it leaves', () => {
  const verdictAt = (generationsLeft) =>
    describeOutlook(outlookOf([3, 3, 4], { timetable, deadline: { date: '2031-08-01', generationsLeft } })).deadline;
  expect([2, 3, 4].map((left) => verdictAt(left).verdict)).toEqual(['Late', 'At risk', 'On time']);
});

test('a finish that holds only at the markers is not passed off as the goal', () => {
  const outlook = outlookOf([3, 3, 3, 4], { timetable, deadline: { date: '2033-01-01', generationsLeft: 6 } });
  outlook.forecast.trulyMet = 0.4;
  // Three runs in four have finished by then, and two in five of those truly.
  expect(describeOutlook(outlook)).toMatchObject({
    ...{ chance: 'about 30%', surely: null, deadline: { verdict: 'At risk' } },
    detail: expect.stringContaining('fell short of the goal in 60%'),
  });
});
