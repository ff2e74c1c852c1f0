/** An order beside a ranking of the same calls, each from nothing but the programme, in processor time. */
import { DEFAULT_LAB_TERMS } from '../src/core/advice/orders/prices.ts';
import { type Analysis, analysisOfFiles } from '../src/main/pipeline/analysis.ts';
import { orderOf } from '../src/main/pipeline/order.ts';
import { buildExample } from '../src/core/simulation/examples/examples.ts';
import { duration, report } from './support/measure.ts';
import { type Simulated, simulate } from './support/populations.ts';

const SETTINGS = { terms: DEFAULT_LAB_TERMS, panel: null, crosses: 1, secondStage: null };

/** The least of three tries. A copy of the programme finds nothing cached. */
function cost({ programme, goal }: Simulated, work: (analysis: Analysis) => unknown): string {
  const tries = [1, 2, 3].map(() => {
    const before = process.cpuUsage();
    work(analysisOfFiles({ ...programme }, goal));
    return process.cpuUsage(before).user / 1000;
  });
  return duration(Math.min(...tries));
}

const cases: [string, Simulated][] = [
  ['The staged example, after its first stage', buildExample('stack')],
  ['BC1 of 400 × 500, all typed', simulate('bc1', 400, 500, false)],
  ['F2 of 400 × 500, all typed', simulate('f2', 400, 500, false)],
];
for (const [name, simulated] of cases) {
  const ranking = cost(simulated, (analysis) => analysis.rank({ top: 100 }));
  report(name, `order ${cost(simulated, (analysis) => orderOf(analysis, SETTINGS))}, ranking ${ranking}`);
}
