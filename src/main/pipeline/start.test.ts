import { expect, test } from 'vitest';
import { foundersProgramme } from '../../core/simulation/examples/founder-records.ts';
import { donorGoal } from '../../core/simulation/examples/han2017.ts';
import { inbredField } from '../../core/simulation/examples/true-candidates.ts';
import { forecastOf } from '../../core/simulation/forecast.ts';
import { DEFAULT_SCENARIO, REAL_WORLD } from '../../core/simulation/scenario.ts';
import { simulatorOf } from '../../core/simulation/simulator.ts';
import { ANY_MARKER } from '../../core/simulation/start.ts';
import { analysisOfFiles } from './analysis.ts';
import { startOf } from './start.ts';

const entries = Array.from({ length: 101 }, (_, positionCm) => ({
  marker: `M${positionCm}`,
  chromosome: '1',
  positionCm,
}));
const programme = foundersProgramme(inbredField({ entries, mapFunction: 'haldane' }, ['Recipient', 'Donor']));
const analysis = analysisOfFiles(programme, { ...donorGoal(['M50']), windowCm: 10, minRpp: 0.6 });

function forecastOn(panel: string[] | null) {
  const start = startOf(analysis, 'founders', { ...ANY_MARKER, panel });
  const simulator = simulatorOf(start, { ...DEFAULT_SCENARIO, ...REAL_WORLD, staged: false, familySizes: [60] });
  const outcomes = Array.from({ length: 20 }, (_, run) => simulator(1, run));
  return { start, ...forecastOf(outcomes, start.markers) };
}

test('a dense panel is followed at fewer markers, charged for in full, and still meets the goal', () => {
  const { start, successes, trulyMet, effort } = forecastOn(null);
  expect(start.panelSites.length).toBeLessThan(50);
  expect(effort.dataPoints).toBe(101 * effort.plants);
  expect(successes).toBe(20);
  expect(trulyMet).toBeGreaterThanOrEqual(0.85);
});

test('a panel whose flanks lie far outside the window comes to a stop, but seldom at a finished plant', () => {
  // A crossover within 30 cM of the gene is inside a window of 10 at most one time in three, on each side.
  const { successes, trulyMet } = forecastOn(['M0', 'M20', 'M50', 'M80', 'M100']);
  expect(successes).toBeGreaterThanOrEqual(18);
  expect(trulyMet).toBeLessThan(0.35);
});
