/** The answer, the goal, the progress and the money. */
import { sum } from 'simple-statistics';
import {
  ACCENT,
  type Cell,
  type Column,
  filled,
  paragraph,
  placed,
  QUIET,
  stacked,
  table,
} from '../../../core/drawing/blocks.ts';
import type { Drawing } from '../../../core/drawing/drawing.ts';
import type { Goal } from '../../../core/goal/goal.ts';
import { shortenName } from '../../../core/text/names.ts';
import { countOf, formatCount, formatPercent, formatRoughly } from '../../../core/text/numbers.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import { describeOutlook } from '../../../shared/text/outlook.ts';
import { type Answer, answerOf, answerOfLine } from './answer.ts';
import type { LineFacts, ReportFacts } from './facts.ts';
import { goalInWords } from './goal-words.ts';
import { type Expense, totalOf } from './spending.ts';
import { BETWEEN, body, GAP, note, PAGE, section, sectionWithin, short, SIZES } from './style.ts';

const { width } = PAGE;
const WARNINGS: Partial<Record<Answer['verdict'], string>> = {
  'Off course': '#a3260c',
  Late: '#a3260c',
  'At risk': '#8a5a00',
  'No forecast yet': QUIET,
};
const INSET = 12;

function heading({ name, writtenAt, simulated, description }: ReportFacts): Drawing {
  const day = new Date(writtenAt).toLocaleDateString('en-GB', { dateStyle: 'long' });
  return stacked(
    [
      paragraph(name, width, { size: name.length > 45 ? 13 : 18, bold: true }, 2),
      paragraph(
        `Breeding report of ${day}.${simulated ? ' These plants are simulated: none of them ever grew.' : ''}`,
        width,
        { size: SIZES.body, colour: QUIET },
      ),
      description.trim() !== '' && note(description, 2),
    ],
    2,
  );
}

function spentFigure(expenses: Expense[]): [figure: string, caption: string] {
  const guessed = expenses.filter(({ isPlaceholder }) => isPlaceholder).length;
  if (expenses.length === 0) return ['Nothing yet', 'Spent so far'];
  if (guessed === expenses.length) return ['Not priced', 'Spent so far: no prices were entered'];
  return [
    `about ${formatRoughly(totalOf(expenses))}`,
    `Spent so far, ${guessed > 0 ? 'partly at example' : 'at the entered'} prices`,
  ];
}

function answerBox({ lines, expenses }: ReportFacts): Drawing {
  const { verdict, when, chance, text, toGo } = answerOf(lines);
  const inner = width - 2 * INSET;
  const sureOf =
    toGo === 0
      ? 'Chance that the goal is met'
      : toGo < Infinity
        ? 'Chance of reaching it by then'
        : 'Chance of reaching it at all';
  const figures = [[when, 'When the goal is reached'], [chance, sureOf], spentFigure(expenses)];
  const tiles = figures.map(([figure, caption]) =>
    stacked([
      paragraph(caption, inner / 3 - GAP, { size: SIZES.table, colour: QUIET }),
      paragraph(figure, inner / 3 - GAP, { size: 14, bold: true }),
    ]),
  );
  const alarms = new Set(lines.flatMap((line) => line.alarms)).size;
  const runs = lines.find(({ outlook }) => outlook !== null)?.outlook?.forecast.runs;
  const content = stacked(
    [
      paragraph(verdict, inner, { size: 20, bold: true, colour: WARNINGS[verdict] ?? ACCENT }),
      placed(tiles.map((tile, at) => [tile, (at * inner) / 3, 0])),
      paragraph(text, inner, { size: SIZES.body }, 7),
      alarms > 0 &&
        paragraph(
          `${countOf(alarms, 'doubt about the lab’s data is', 'doubts about the lab’s data are')} not yet settled, so these figures may change.`,
          inner,
          { size: SIZES.body, bold: true },
        ),
      runs !== undefined &&
        toGo > 0 &&
        paragraph(
          `The forecast rests on ${runs} simulated runs: the rest of the programme, played out by computer. It allows for the luck of inheritance, and not for weather, disease or delays.`,
          inner,
          { size: SIZES.note, colour: QUIET },
        ),
    ],
    GAP,
  );
  return placed([
    [filled(width, content.height + 1.6 * INSET, '#edf3f2'), 0, 0],
    [content, INSET, 0.7 * INSET],
  ]);
}

/** Of the best plant with every target if there is one: the recipient's share of it, or else that of the wanted alleles. */
function bestShare(
  { bestCompleteRpp, bestRpp, desirableShare, rppIsExpectation }: Generation,
  goal: Goal,
): Exclude<Cell, string> | '' {
  const bar = goal.recipient === null ? desirableShare?.best : (bestCompleteRpp ?? bestRpp)?.rpp;
  if (bar === undefined) return '';
  const text = goal.recipient !== null && rppIsExpectation ? `about ${formatPercent(bar, 0)}` : formatPercent(bar);
  return { text, bar, mark: goal.minRpp ?? null };
}

const bredOf = ({ generations }: LineFacts): Generation[] => generations.filter(({ onlyFounders }) => !onlyFounders);

function generationTable(line: LineFacts, goal: Goal, room: number): Drawing {
  const whose =
    goal.recipient === null
      ? 'of the wanted gene copies'
      : goal.elites?.length
        ? 'of DNA from the varieties'
        : `of DNA from ${short(goal.recipient)}`;
  // While many targets are being brought together, the other figures stand still or fall.
  const isGathering = goal.targets.length > 1 && bredOf(line).some(({ completePlants }) => completePlants === 0);
  const columns: Column[] = [
    { heading: 'Generation, latest first', share: 24, holds: 'name' },
    { heading: 'Plants', share: 10, holds: 'figure' },
    { heading: 'Plants with every target', share: 13, holds: 'figure' },
    { heading: 'Target copies in the average plant', share: 15, holds: 'figure' },
    { heading: 'Finished plants', share: 10, holds: 'figure' },
    {
      heading: `Highest share ${whose}${typeof goal.minRpp === 'number' ? ' (the mark is the goal)' : ''}`,
      share: 43,
      holds: 1,
    },
  ];
  const rows = bredOf(line)
    .reverse()
    .map((each) => [
      each.name,
      formatCount(each.plants),
      goal.targets.length === 0 ? '' : formatCount(each.completePlants),
      isGathering
        ? `${(2 * sum(each.targets.map(({ frequency }) => frequency))).toFixed(1)} of ${2 * each.targets.length}`
        : '',
      formatCount(each.tally.lines),
      bestShare(each, goal),
    ]);
  return table(
    { columns, rows, width, size: SIZES.table },
    room,
    (count) => `and ${countOf(count, 'earlier generation')}`,
  );
}

const STEPS_SHOWN = 4;

function lineTable(lines: LineFacts[], goal: Goal, room: number): Drawing {
  const columns: Column[] = [
    { heading: 'Variety', share: 17, holds: 'name' },
    { heading: 'Highest share of the variety’s DNA, by generation', share: 39, holds: 3 },
    { heading: 'Standing', share: 14, holds: 3 },
    { heading: 'When', share: 19, holds: 3 },
    { heading: 'Chance', share: 11, holds: 'figure' },
  ];
  const rows = lines.map((line) => {
    const { verdict, when, chance } = answerOfLine(line);
    const steps = bredOf(line).map((each) => {
      const share = bestShare(each, goal);
      return `${each.kinds[0] ?? shortenName(each.name, 12)} ${share && share.text}`;
    });
    const earlier = steps.length > STEPS_SHOWN ? [`${steps.length - STEPS_SHOWN} earlier`] : [];
    return [
      line.recipient ?? '',
      [...earlier, ...steps.slice(-STEPS_SHOWN)].join(', ') || 'Nothing bred yet',
      verdict,
      when,
      chance,
    ];
  });
  return table(
    { columns, rows, width, size: SIZES.table },
    room,
    (count) => `and ${countOf(count, 'more variety', 'more varieties')}`,
  );
}

function progress({ lines, goal }: ReportFacts, room: number): Drawing {
  const title = 'Progress by generation';
  if (lines.length > 1)
    return sectionWithin(
      room,
      (main) => section(title, main),
      (left) => lineTable(lines, goal, left),
    );
  if (bredOf(lines[0]).length === 0)
    return section(
      title,
      body(
        lines[0].generations.length > 0
          ? 'Only the starting lines have been tested so far.'
          : 'There is none to show yet.',
      ),
    );
  const expected = goal.recipient !== null && bredOf(lines[0]).some(({ rppIsExpectation }) => rppIsExpectation);
  const remark = `The share is among the plants with every target, where there are any.${expected ? ' “About” marks one that is mostly expected from the parents, and not yet tested.' : ''} Plants that died or were set aside are not counted in the latest generation.`;
  return sectionWithin(
    room,
    (main) => section(title, main, note(remark)),
    (left) => generationTable(lines[0], goal, left),
  );
}

function money({ expenses, lines }: ReportFacts): Drawing {
  if (expenses.length === 0)
    return section('Money spent', body('No bred plant is on record yet. Tests of the starting lines are not counted.'));
  const guessed = expenses.some(({ isPlaceholder }) => isPlaceholder);
  const columns: Column[] = [
    { heading: 'Work on record', share: 58, holds: 2 },
    { heading: 'Number', share: 13, holds: 'figure' },
    { heading: 'Price', share: 16, holds: 'figure' },
    { heading: 'Amount', share: 13, holds: 'figure' },
  ];
  const rows = [
    ...expenses.map(({ item, count, price, isPlaceholder }) => [
      item,
      formatCount(count),
      `${price.toLocaleString('en-US', { maximumFractionDigits: 4 })}${isPlaceholder ? ' (example)' : ''}`,
      formatCount(count * price),
    ]),
    [guessed ? 'Total, if the example prices were right' : 'Total', '', '', formatCount(totalOf(expenses))],
  ];
  const [{ outlook }] = lines;
  const { toGo } = answerOf(lines);
  const ahead = lines.length === 1 && outlook !== null && toGo > 0 && toGo < Infinity && describeOutlook(outlook);
  const basis =
    'This is an estimate from the project’s records at today’s prices, in the breeder’s currency, and not from invoices. It leaves out plants that were never tested, tests of the starting lines, and tests whose results are not yet in.';
  return section(
    'Money spent',
    table({ columns, rows, width, size: SIZES.table }),
    ahead &&
      body(
        `Still to come, by the forecast: about ${ahead.plants} plants, and a cost of about ${ahead.cost}${guessed ? ' if the example prices were right' : ''}.`,
      ),
    note(
      `${guessed ? 'An example price is the one that Crosswise starts with, and may be far from the true one. ' : ''}${basis}`,
    ),
  );
}

export function firstPage(facts: ReportFacts, height: number): Drawing {
  const above = stacked(
    [heading(facts), answerBox(facts), section('The goal', body(goalInWords(facts.goal), 9))],
    BETWEEN,
  );
  const below = money(facts);
  return stacked([above, progress(facts, height - above.height - below.height - 2 * BETWEEN), below], BETWEEN);
}
