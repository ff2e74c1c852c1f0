/** An order is a purchase. These are its rules, held on random programmes that follow their orders to the end. */
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { DEFAULT_LAB_TERMS } from '../../core/advice/orders/prices.ts';
import { callAt } from '../../core/genome/calls.ts';
import { seededRandom } from '../../core/genome/random.ts';
import { CONVERSION_LAB, conversionField } from '../../core/simulation/examples/conversion.ts';
import { numberedIds } from '../../core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../../core/simulation/lab.ts';
import { analysisOfFiles } from './analysis.ts';
import { ordersOf } from './order.ts';

const GENES = ['Event', 'Rust'];
const lineOf = (id) => id.split('-')[0];

/** BC1 seedlings of each line. With `late`, the last line's are sown only after the others have had two orders. */
function play({
  seed = 1,
  lines = 1,
  seedlings = 60,
  markers = 60,
  every = null,
  bars = false,
  late = false,
  ...stated
}) {
  const random = seededRandom(seed);
  const names = ['Ash', 'Elm', 'Oak', 'Yew'].slice(0, lines);
  const { field, goal } = conversionField(names, markers, random);
  const all = field.markers.map(({ marker }) => marker);
  const barred = bars ? ['Rust'] : [];
  const onPanel = (marker, at) => !barred.includes(marker) && (GENES.includes(marker) || at % (every ?? 1) === 0);
  const panel = every === null && !bars ? null : all.filter(onPanel);
  const terms = { ...DEFAULT_LAB_TERMS, ...stated };
  const batches = [{ name: 'Founders', table: genotype(field, field.founderIds, FLAWLESS_LAB, random) }];
  const waiting = [...names];
  const sow = (line) => {
    field.cross(line, 'Donor', [`${line}-F1`], random);
    field.cross(`${line}-F1`, line, numberedIds(`${line}-BC1`, seedlings), random);
  };
  waiting.splice(0, late && lines > 1 ? lines - 1 : lines).forEach(sow);
  const sent = [];
  for (;;) {
    if (sent.length === 2) waiting.splice(0).forEach(sow);
    const programme = { batches: [...batches], map: field.map, pedigree: [...field.pedigree], corrections: [] };
    const analysis = analysisOfFiles({ ...programme, errorRate: 0.005, populationType: 'auto' }, goal);
    const orders = ordersOf(analysis, { terms, panel, barred, crosses: 1, secondStage: null });
    if (orders[0].stage === null && waiting.length === 0) break;
    if (orders[0].stage === null) waiting.splice(0).forEach(sow);
    // All that is ready goes at once, so the orders must keep to the budget together.
    for (const order of orders.filter(({ stage }) => stage !== null)) {
      const columns = order.markers.map((marker) => all.indexOf(marker));
      const table = genotype(field, order.plants, CONVERSION_LAB, random, columns);
      batches.push({ name: `Order ${sent.length}`, table, retest: order.stage !== 'targets' });
      sent.push({ ...order, table });
    }
    expect(sent.length).toBeLessThan(6 * lines + 2);
  }
  const segregates = (marker, line) =>
    new Set(field.allelesOf(`${line}-F1`).map((own) => own[all.indexOf(marker)])).size > 1;
  return { sent, terms, panel, barred, names, segregates };
}

/** As the lab would write it, from the sample list and the marker list. */
function invoice({ stage, wells, markers }, { charge, wholePlates, perSample, perDataPoint }) {
  const plants = wells.filter(({ content }) => content === 'plant').length;
  const billed = wholePlates ? 96 * new Set(wells.map(({ plate }) => plate)).size : plants;
  const bySample = charge === 'sample' || (charge === 'both' && stage === 'background');
  return billed * (bySample ? perSample : markers.length * perDataPoint);
}

/** By the first order's calls: the plants that show the donor's allele at both genes, and those that lack it at one. */
function carriersIn(sent) {
  const [carriers, lacking] = [[], []];
  for (const { table } of sent.filter(({ stage }) => stage === 'targets')) {
    table.samples.forEach((id, row) => {
      const calls = GENES.map((gene) => callAt(table, row, table.markers.indexOf(gene)));
      const has = calls.map((call) => call && call.first !== call.second);
      if (has.every(Boolean)) carriers.push(id);
      if (has.includes(false)) lacking.push({ id, ofBoth: has.every((each) => each === false) });
    });
  }
  return { carriers, lacking };
}

function expectRules(setting) {
  const { sent, terms, panel, barred, names, segregates } = play(setting);
  const { carriers, lacking } = barred.length === 0 ? carriersIn(sent) : { carriers: [], lacking: [] };
  const total = sent.reduce((sum, order) => sum + invoice(order, terms), 0);
  expect(total).toBeLessThanOrEqual((terms.budget ?? Infinity) + 1e-6);
  const firsts = sent.filter(({ stage }) => stage === 'targets');
  if (terms.budget === null)
    expect(new Set(firsts.flatMap(({ plants }) => plants.map(lineOf)))).toEqual(new Set(names));

  for (const order of sent) {
    const { stage, plants, markers, wells, bill, reason } = order;
    expect(bill.price).toBeCloseTo(invoice(order, terms));
    expect(wells.flatMap(({ id, content }) => (content === 'plant' ? id : []))).toEqual(plants);
    expect(new Set(plants).size).toBe(plants.length);
    expect(new Set(wells.map(({ plate, well }) => plate + well)).size).toBe(wells.length);
    expect(bill.plates).toBe(Math.ceil(plants.length / (96 - terms.controlWells)));
    expect(markers.filter((marker) => barred.includes(marker) || panel?.includes(marker) === false)).toEqual([]);
    for (const { doubt } of order.retests ?? []) expect(doubt).toBeGreaterThanOrEqual(0.005);
    if (stage === 'targets' && barred.length > 0) expect(reason).toMatch(/snp\d+ stands? in for Rust/);
    if (stage !== 'background') continue;

    const ordered = new Set(plants.map(lineOf));
    const hasEnough = (line) => carriers.filter((id) => lineOf(id) === line).length > 12;
    const useless = lacking.filter(({ id, ofBoth }) => plants.includes(id) && (ofBoth || hasEnough(lineOf(id))));
    // A call that both its flanks contradict is probably wrong, and its plant may go on.
    expect(useless.length).toBeLessThanOrEqual(0.03 * plants.length + 1);
    const before = sent.slice(0, sent.indexOf(order));
    if (terms.wholePlates && plants.length % (96 - terms.controlWells) !== 0) {
      const done = before.flatMap((each) => (each.stage === 'targets' ? [] : each.plants));
      expect(carriers.filter((id) => ordered.has(lineOf(id)) && ![...plants, ...done].includes(id))).toEqual([]);
    }
    if (panel === null || terms.budget !== null || terms.wholePlates) continue;
    for (const line of ordered) {
      const known = firsts.find((first) => first.plants.some((id) => lineOf(id) === line)).markers;
      expect(panel.filter((marker) => segregates(marker, line) && ![...known, ...markers].includes(marker))).toEqual(
        [],
      );
    }
  }
  return { sent, total };
}

test.each([
  ['one recipient', fc.constant(1), 16],
  ['several recipients', fc.integer({ min: 2, max: 4 }), 8],
])(
  'random programmes with %s keep every rule',
  async (_, lines, numRuns) => {
    const settings = fc.record({
      seed: fc.nat(),
      lines,
      seedlings: fc.integer({ min: 8, max: 110 }),
      every: fc.constantFrom(null, 1, 2),
      bars: fc.constantFrom(false, false, true),
      late: fc.boolean(),
      charge: fc.constantFrom('data-point', 'data-point', 'sample', 'both'),
      perSample: fc.constantFrom(1, 4),
      wholePlates: fc.boolean(),
      controlWells: fc.constantFrom(0, 2, 6),
      budget: fc.option(fc.integer({ min: 20, max: 1500 }), { freq: 3 }),
    });
    const more = Number(process.env.ORDER_RUNS ?? 1);
    await fc.assert(
      fc.property(fc.noBias(settings), (setting) => void expectRules(setting)),
      { seed: 23, numRuns: numRuns * more, endOnFailure: true },
    );
  },
  600_000,
);

test('a panel from dense founders is ordered whole, though the search does without most of the map', () => {
  const [first, second] = expectRules({ markers: 1000, every: 10 }).sent;
  // About 65 of its 100 markers tell the two founders apart.
  expect(first.markers.length + second.markers.length).toBeGreaterThan(50);
}, 60_000);

test.each([900, 1300])(
  'four lines on whole plates spend most of a budget of %i, and each has its background tested',
  (budget) => {
    const { sent, total } = expectRules({ lines: 4, seedlings: 70, markers: 120, wholePlates: true, budget });
    expect(total).toBeGreaterThan(0.75 * budget);
    expect(sent[1].lines.map(({ plants }) => plants >= 8)).toEqual([true, true, true, true]);
  },
  60_000,
);

test('a last plate for a few seedlings is left out, and one that is a quarter full is not', () => {
  const [[few], [quarter]] = [96, 118].map((seedlings) => play({ seedlings, wholePlates: true }).sent);
  expect([few.plants.length, quarter.plants.length]).toEqual([94, 118]);
  expect(few.reason).toMatch(/A plate for 2 more is not worth its price/);
}, 60_000);
