/** How long choosing a panel takes, and how evenly it covers the map. */
import { choosePanel } from '../src/core/advice/panel/choose-panel.ts';
import { markerPoolOf } from '../src/core/advice/panel/marker-pool.ts';
import { foundersAt, mapOf, uniformFrom } from '../src/core/advice/panel/testing/dense-founders.ts';
import type { Goal } from '../src/core/goal/goal.ts';
import { report } from './support/measure.ts';

const namesOf = (prefix: string, count: number): string[] => Array.from({ length: count }, (_, at) => `${prefix}${at}`);

for (const [size, snps, recipientCount, donorCount] of [
  [100, 3000, 1, 1],
  [100, 3000, 1, 3],
  [100, 3000, 20, 2],
  [1000, 48000, 1, 3],
]) {
  const random = uniformFrom(1);
  const [recipients, donors] = [namesOf('R', recipientCount), namesOf('D', donorCount)];
  const map = mapOf(12, snps / 12, () => 125 * random());
  const population = foundersAt(map, [...recipients, ...donors], () => random() < 0.3);
  const targets = donors.map((donor, at) => {
    const place = { chromosome: String(1 + at), startCm: 50, endCm: 50 };
    return { kind: 'interval' as const, name: `gene${at}`, ...place, sources: [donor] };
  });
  const goal: Goal = { recipient: recipients[0], donors, targets, background: 'all', windowCm: 10 };
  const started = performance.now();
  const { coverage } = choosePanel(markerPoolOf(population, goal, { recipients, donors }), {
    size,
    pinned: [],
    barred: [],
  });
  const elapsed = performance.now() - started;
  const longest = Math.max(...coverage.map(({ longestIntervalCm }) => longestIntervalCm));
  report(
    `${size} of ${snps} SNPs, ${recipientCount} × ${donorCount} founders`,
    `${elapsed.toFixed(0)} ms; longest interval of any pair ${longest.toFixed(1)} cM`,
  );
}
