import type { Reading } from './read-number.ts';

/** Gives YYYY-MM-DD. "3/4/2027" is refused: it is March in one office and April in the next. */
export function readDate(typed: string): Reading<string> {
  const text = typed.trim();
  const [year, month, day] =
    /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text)?.slice(1) ??
    /^(\d\d?)\. ?(\d\d?)\. ?(\d{4})$/.exec(text)?.slice(1).reverse() ??
    [];
  if (year === undefined) return { fault: 'Enter year-month-day, as in 2027-03-15.' };
  const value = `${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return new Date(value).toJSON()?.startsWith(value) ? { value } : { fault: 'The calendar has no such day.' };
}
