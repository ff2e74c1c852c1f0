/** Generations as dates. A date is ISO 8601 text, which sorts as dates do. */
import { z } from 'zod';
import type { Crop } from './crop.ts';

export const dateSchema = z.iso.date();

export const calendarSchema = z.object({
  /** When the plants at hand are crossed. */
  start: dateSchema.nullable(),
  /** How many generations the project held then. */
  generationsAtStart: z.int().min(0),
  deadline: dateSchema.nullable(),
});
export type Calendar = z.infer<typeof calendarSchema>;

export const NO_CALENDAR: Calendar = { start: null, generationsAtStart: 0, deadline: null };

export type Pace = Pick<Crop, 'generationsPerYear' | 'seasons'>;

/** Dates from a given one on. */
export interface Timetable extends Pace {
  start: string;
}

export function hasPace({ generationsPerYear, seasons }: Pace): boolean {
  return generationsPerYear !== null || seasons.length > 0;
}

const DAY_MS = 86_400_000;

function monthsAfter(date: string, months: number): string {
  const [year, month, day] = date.split('-').map(Number);
  const whole = Math.floor(months + 1e-9);
  const lastDay = new Date(Date.UTC(year, month + whole, 0)).getUTCDate();
  const days = Math.round((months - whole) * (365.25 / 12));
  return new Date(Date.UTC(year, month - 1 + whole, Math.min(day, lastDay)) + days * DAY_MS).toISOString().slice(0, 10);
}

/** When so many generations have been grown, and in which named season. Crosses wait for a season to begin. */
function after({ start, generationsPerYear, seasons }: Timetable, generations: number): [string, string | null] {
  if (seasons.length === 0) return [monthsAfter(start, (12 * generations) / (generationsPerYear ?? 1)), null];
  const inOrder = seasons.toSorted((a, b) => a.month - b.month);
  const [year, month] = start.split('-').map(Number);
  const count = inOrder.filter((season) => season.month < month).length + generations;
  const season = inOrder.at(count % inOrder.length) ?? inOrder[0];
  return [monthsAfter(`${year}-01-01`, 12 * Math.floor(count / inOrder.length) + season.month - 1), season.name];
}

export function dateAfter(timetable: Timetable, generations: number): string {
  return after(timetable, generations)[0];
}

/** How many generations can be grown by a date. */
export function generationsBy(timetable: Timetable, deadline: string): number {
  let generations = 0;
  while (generations < 1000 && dateAfter(timetable, generations + 1) <= deadline) generations++;
  return generations;
}

/** "Mar 2028" */
export function formatMonth(date: string): string {
  return new Date(date).toLocaleDateString('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });
}

/** "Mar 2028", or "winter nursery, Nov 2028". */
export function describeDateAfter(timetable: Timetable, generations: number): string {
  const [date, season] = after(timetable, generations);
  return season === null ? formatMonth(date) : `${season}, ${formatMonth(date)}`;
}

/**
 * From the plants that a project has now. They are crossed when the calendar says, or if they are still the latest a
 * whole generation after that, the time is lost. Null where the crop has no pace.
 */
export function timetableOf(pace: Pace, calendar: Calendar, generations: number, today: string): Timetable | null {
  if (!hasPace(pace)) return null;
  const { generationsPerYear, seasons } = pace;
  const from = (start: string): Timetable => ({ start, generationsPerYear, seasons });
  if (calendar.start === null) return from(today);
  // A start that was set in an empty project is that of the first plants to be imported.
  const passed = Math.max(0, generations - Math.max(1, calendar.generationsAtStart));
  const begun = from(calendar.start);
  return from(dateAfter(begun, Math.max(passed, generationsBy(begun, today))));
}
