import { describe, expect, test } from 'vitest';
import { paragraph } from '../../../core/drawing/blocks.ts';
import { textWidth } from '../../../core/drawing/drawing.ts';
import { plannedCross } from '../../../core/field/field-cross.ts';
import { DEFAULT_COSTS } from '../../../core/simulation/costs.ts';
import { answerOf } from './answer.ts';
import { pagesOf } from './pages.ts';
import { PAGE } from './style.ts';

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at + 1));
const NO_LACKS = { absent: [], unfixed: [], unwanted: [], drag: [], doubtfulDrag: [], donorLoci: 0, rpp: 0 };

/** `chances` are those of having finished by generations 1, 2 and so on. */
function outlookOf(chances, more = {}) {
  const successes = 50 * chances.at(-1);
  const forecast = {
    ...{ runs: 50, successes, failures: { 'allele-lost': 0, 'no-cross': 0, 'out-of-time': 50 - successes } },
    effort: { seasons: 3, plants: 300, doubledHaploids: 0, dataPoints: 9000 },
    byGeneration: [0, ...chances].map((value, generation) => ({ generation, finishedBy: { value } })),
  };
  return { from: 'current', forecast, costs: DEFAULT_COSTS, timetable: null, deadline: null, ...more };
}

function factsOf({
  targets = 1,
  recipients = 1,
  crosses = 3,
  generations = 2,
  parents = 3,
  start = '',
  chances = [0.2, 0.6, 1],
  noRecipient = false,
}) {
  const names = times(targets, (at) => `${start}Gene${at}`);
  const varieties = times(recipients, (at) => `${start}Elite${at}`);
  const columns = times(10, (at) => ({ name: '', positionCm: 10 * at, calls: null }));
  const plant = (id, seed) => ({
    id,
    codes: new Uint16Array(120),
    first: new Uint16Array(120),
    second: new Uint16Array(120).map((_, at) => +((at + 7 * seed) % 31 < 4)),
    certainty: new Float32Array(120).fill(1),
    ...{ rpp: noRecipient ? null : 0.9, finished: 0, lacks: { ...NO_LACKS, unfixed: names.slice(0, 3), rpp: 0.05 } },
    notes: [`“${start} Lodged after the storm”`.repeat(start ? 9 : 1), 'Height 104 cm'],
  });
  const lineOf = (recipient) => ({
    ...{ recipient, status: 'active', alarms: start ? ['a', 'b'] : [], problem: null, outlook: outlookOf(chances) },
    generations: times(generations, (at) => ({
      ...{
        name: `${start}G${at}`,
        kinds: [],
        plants: 1200,
        completePlants: 40,
        tally: { lines: 0 },
        targets: [],
        stop: null,
      },
      ...{ bestCompleteRpp: { rpp: 1 - 0.5 ** at }, desirableShare: { best: 1 - 0.5 ** at } },
    })),
    selection: {
      ...{ kind: 'parents', count: parents },
      plants: times(Math.min(20, parents), (at) => plant(`${recipient}-P${at}`, at)),
      genome: {
        ...{ recipient, elites: [], founders: [recipient ?? 'Other', `${start}Donor`] },
        chromosomes: times(12, (at) => ({ name: `${at}`, startCm: 0, endCm: 110, columns })),
        targets: names.map((name, at) => ({ name, chromosome: at % 12, startCm: 30 + at, endCm: 30 + at })),
      },
    },
  });
  return {
    ...{
      name: `${start}Trial`,
      description: start.repeat(30),
      simulated: false,
      writtenAt: '2027-03-01T12:00:00Z',
      changeId: 9,
      version: '1',
    },
    goal: {
      recipient: noRecipient ? null : varieties[0],
      recipients: recipients > 1 ? varieties.map((name) => ({ name })) : undefined,
      ...{
        donors: [`${start}Donor`],
        background: 'all',
        windowCm: 10,
        minRpp: noRecipient ? null : 0.95,
        cytoplasm: `${start}Donor`,
      },
      targets: names.map((name) => ({ name, kind: 'allele' })),
    },
    lines: noRecipient ? [lineOf(null)] : varieties.map(lineOf),
    crosses: times(crosses, (at) =>
      plannedCross('S', at, {
        female: `${start}Mother${at}`,
        male: varieties[0],
        status: 'made',
        seedsWanted: 40,
        seedsHarvested: 35,
        note: start,
      }),
    ),
    families: [],
    expenses: times(start ? 6 : 3, (at) => ({
      item: `Item ${at}`,
      count: 1000 ** (start ? 2 : 1),
      price: at,
      isPlaceholder: at === 1,
    })),
  };
}

const LONG = 'WARDA-IRRI-2027-WET-SEASON-MULTI-LOCATION-SUBMERGENCE-NURSERY-BLOCK-';
const SHAPES = {
  simple: {},
  'no recipient': { noRecipient: true },
  'out of reach': { chances: [0, 0, 0.1] },
  large: { targets: 20, crosses: 60, generations: 12, parents: 40 },
  'six recipients': { recipients: 6, crosses: 60, generations: 12 },
  'long names': { targets: 20, crosses: 60, generations: 30, parents: 40, start: LONG },
  'all at once': { targets: 20, recipients: 30, crosses: 600, generations: 12, parents: 40, start: LONG },
  scripts: { targets: 3, start: '黄华占 Nếp Безостая ' },
};

describe.each(Object.entries(SHAPES))('the report of the shape "%s"', (_, shape) => {
  const facts = factsOf(shape);
  const pages = pagesOf(facts);
  const [first, second] = pages.map(({ texts }) => texts.map(({ text }) => text));

  test('is two pages, on which no text runs off or into another', () => {
    expect(pages.map(({ width, height }) => [Math.round(width), height])).toEqual(
      times(2, () => [PAGE.width, PAGE.height]),
    );
    for (const { texts } of pages) {
      const boxes = texts.map(({ x, y, text, size, bold }) => ({
        text,
        x,
        right: x + textWidth(text, size, bold),
        y,
        top: y - 0.8 * size,
      }));
      expect(boxes.filter(({ x, right }) => x < -0.5 || right > PAGE.width + 0.5)).toEqual([]);
      expect(
        boxes.filter((a) => boxes.some((b) => a !== b && a.x < b.right && b.x < a.right && a.top < b.y && b.top < a.y)),
      ).toEqual([]);
    }
  });

  test('shows or counts every cross, plant, generation and variety', () => {
    const accounted = (texts, shown, rest) => {
      const seen = new Set(texts.flatMap((text) => shown.exec(text)?.[0] ?? [])).size;
      expect(seen).toBeGreaterThan(0);
      return seen + Number(rest.exec(texts.join('\n'))?.[1].replace(',', '') ?? 0);
    };
    const { lines, crosses } = facts;
    expect(accounted(second, /Mother\d+$/, /^and (\S+) more cross/m)).toBe(crosses.length);
    expect(accounted(second, /(\d+|null)-P\d+$/, /^and (\S+) more plant/m)).toBe(
      lines.length * lines[0].selection.count,
    );
    if (lines.length > 1) expect(accounted(first, /Elite\d+$/, /^and (\S+) more variet/m)).toBe(lines.length);
    else expect(accounted(first, /G\d+$/, /^and (\S+) earlier/m)).toBe(lines[0].generations.length);
  });
});

test('a long note is cut between words, in a script without spaces too', () => {
  const textOf = (note) =>
    paragraph(note, 100, { size: 10 }, 2)
      .texts.map(({ text }) => text)
      .join(' ');
  expect(textOf('Height 104.5 cm; '.repeat(5))).toBe('Height 104.5 cm;… (12 more words)');
  expect(textOf('暴雨后倒伏，'.repeat(9))).toMatch(/^暴雨后倒伏.*… \(\d+ more words\)$/);
});

describe('the answer', () => {
  const lineWith = (chances, more) => ({ ...factsOf({}).lines[0], outlook: outlookOf(chances, more) });
  const dated = {
    timetable: { start: '2027-01-01', generationsPerYear: 2, seasons: [] },
    deadline: { date: '2028-02-01', generationsLeft: 2 },
  };

  test('gives the date, its chance and the verdict on the deadline', () => {
    expect(answerOf([lineWith([0.2, 0.6, 1], dated)])).toMatchObject({
      verdict: 'At risk',
      when: 'Jan 2028',
      chance: 'about 60%',
    });
    expect(answerOf([lineWith([0, 0.1])])).toMatchObject({ verdict: 'Off course', when: 'Not in sight' });
  });

  test('for several varieties is about all of them together', () => {
    // Each is likely by generation 2, but both only 0.6 × 0.6; by generation 3 it is 0.8 × 1.
    const lines = [lineWith([0, 0.6, 0.8, 1]), lineWith([0, 0.6, 1]), { ...lineWith([0]), status: 'dropped' }];
    expect(answerOf(lines)).toMatchObject({ verdict: 'On course', when: '3 more generations', chance: 'about 80%' });
  });

  test('never calls a doubtful plant finished', () => {
    const stopped = (finished) => ({
      ...lineWith([1]),
      generations: [{ stop: { plant: 'P', finished, markers: [] } }],
    });
    expect(answerOf([stopped(0.95)])).toMatchObject({ verdict: 'Goal reached', chance: '95%' });
    expect(answerOf([stopped(0.6)])).toMatchObject({ verdict: 'Finished as far as the tests show', chance: '60%' });
  });
});
