/** What the work on record comes to at the project's prices. A project holds no invoices, so this is an estimate. */
import { sum } from 'simple-statistics';
import {
  billFor,
  DEFAULT_LAB_TERMS,
  type LabTerms,
  labTermsOf,
  runsWholePanel,
} from '../../../core/advice/orders/prices.ts';
import { USUAL_PRICES } from '../../../core/advice/policy/hand-charge.ts';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import { MISSING_CODE } from '../../../core/genome/calls.ts';
import type { Batch, Programme } from '../../../core/population/programme.ts';
import { blocksOf } from '../../../core/population/stages.ts';
import { type Costs, DEFAULT_COSTS } from '../../../core/simulation/costs.ts';

export interface Work extends Pick<Programme, 'batches' | 'pedigree'> {
  /** The lines that the programme began with. Their calls often come from elsewhere, so they cost nothing here. */
  startingLines: ReadonlySet<string>;
  /** F1s that went on without calls. */
  untested: string[];
  /** With any that hold only starting lines. */
  generations: number;
  crosses: FieldCross[];
  targets: number;
}

export interface Expense {
  item: string;
  count: number;
  price: number;
  /** The price is the one that every project starts with. */
  isPlaceholder: boolean;
}

const PLACEHOLDERS = { ...DEFAULT_LAB_TERMS, ...USUAL_PRICES, ...DEFAULT_COSTS };
/** A target's own marker and one on each side. An order with more is one for the background. */
const MARKERS_PER_TARGET = 3;

function billsOf(
  batch: Batch,
  { startingLines, targets }: Work,
  terms: LabTerms,
): { dataPoints: number; samples: number }[] {
  const { samples, markers: all, codes } = batch.table;
  return blocksOf(batch).map(({ rows, markers }) => {
    const bred = rows.filter((row) => !startingLines.has(samples[row]));
    const callsOf = (row: number): number =>
      markers.filter((at) => codes[row * all.length + at] !== MISSING_CODE).length;
    // A failed call is billed, but a retest's table is blank wherever nothing was asked.
    const calls = batch.retest ? sum(bred.map(callsOf)) : Infinity;
    const isScattered = calls <= (bred.length * markers.length) / 2;
    const isBackground = !isScattered && markers.length > MARKERS_PER_TARGET * targets;
    const bySample = runsWholePanel(isBackground ? 'background' : 'targets', terms);
    return isScattered && !bySample
      ? { dataPoints: calls, samples: 0 }
      : billFor(bred.length, markers.length, bySample, terms);
  });
}

/** A failed cross was work too. A single row from Intercross usually stands for the whole cross, so the plan counts then. */
function pollinationsOf({ status, pollinations, pollinationsWanted = 0, female, male }: FieldCross): number {
  if (status === 'planned' || female === male) return 0;
  return pollinations.length > 1 ? pollinations.length : Math.max(pollinations.length, pollinationsWanted);
}

export function expensesOf(work: Work, costs: Costs): Expense[] {
  const { batches, pedigree, startingLines, untested, generations, crosses } = work;
  const terms = labTermsOf(costs);
  const bredIn = ({ table }: Batch): string[] => table.samples.filter((id) => !startingLines.has(id));
  const plants = new Set([...batches.flatMap(bredIn), ...untested]);
  const bills = batches.flatMap((batch) => billsOf(batch, work, terms));
  const prices = { ...PLACEHOLDERS, ...costs };
  const expense = (item: string, name: keyof Costs | 'perSample', count: number): Expense => {
    const price = prices[name] ?? 0;
    return { item, count, price, isPlaceholder: price === PLACEHOLDERS[name] };
  };
  return [
    expense('Plants grown and sampled', 'perPlant', plants.size),
    expense(
      'Plants made as doubled haploids (pure lines in one step)',
      'perDoubledHaploid',
      pedigree.filter(({ id, doubledHaploid }) => doubledHaploid && plants.has(id)).length,
    ),
    expense('Lab tests (one plant at one DNA marker)', 'perDataPoint', sum(bills.map(({ dataPoints }) => dataPoints))),
    expense(
      'Lab samples (one plant at a whole set of DNA markers)',
      'perSample',
      sum(bills.map(({ samples }) => samples)),
    ),
    expense(
      'Pollinations by hand (as planned, unless each was recorded)',
      'perPollination',
      sum(crosses.map(pollinationsOf)),
    ),
    expense(
      'Seasons (space, labour and any cost put on waiting)',
      'perSeason',
      generations - batches.filter((batch) => !batch.retest && bredIn(batch).length === 0).length,
    ),
  ].filter(({ count }) => count > 0);
}

export function totalOf(expenses: Expense[]): number {
  return sum(expenses.map(({ count, price }) => count * price));
}
