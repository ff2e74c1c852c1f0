import { DAY_MS } from '../../population/traits.ts';

const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];
/** As Excel shows a date that was typed without its year, and so saves it as text. */
export const YEARLESS = /^(\d\d?[- ][a-z]{3,9}|[a-z]{3,9}[- ]\d\d?)$/i;
const TIME = /[T ]\d\d?:\d\d.*$/;

function dayOf(year: number, month: number, day: number): number {
  const date = new Date(Date.UTC(year < 100 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? date.getTime() / DAY_MS : NaN;
}

/** Days since 1970, or NaN. The order matters only where day and month are both numbers and the year comes last. */
export function readDate(text: string, isDayFirst: boolean): number {
  if (YEARLESS.test(text)) return readDate(`${text} ${new Date().getFullYear()}`, isDayFirst);
  const parts = /^(\d{1,4}|[a-z]{3,9})[-/. ]+(\d\d?|[a-z]{3,9})[-/., ]+(\d{1,4})$/i.exec(text.replace(TIME, ''));
  if (parts === null) return NaN;
  const names = parts.slice(1).map((part) => MONTHS.indexOf(part.slice(0, 3).toLowerCase()) + 1);
  const [first, second, third] = names.map((month, at) => month || Number(parts[at + 1]));
  if (first > 1000) return dayOf(first, second, third);
  if (parts[3].length % 2 === 1) return NaN;
  return names[1] > 0 || (isDayFirst && names[0] === 0) ? dayOf(third, second, first) : dayOf(third, first, second);
}

export interface DateColumn {
  values: number[];
  /** Set where both orders give dates, and different ones: the order in which they lie closer together. */
  guessed: 'day first' | 'month first' | null;
}

/** Reads a column as a whole, since 3/6/2027 means what the other dates show it to mean. */
export function readDates(texts: readonly string[]): DateColumn {
  const [dayFirst, monthFirst] = [true, false].map((isDayFirst) => {
    const values = texts.map((text) => readDate(text, isDayFirst));
    const days = values.filter(Number.isFinite).sort((a, b) => a - b);
    return { values, read: days.length, span: days[days.length - 1] - days[0] };
  });
  const isOpen = dayFirst.read === monthFirst.read && dayFirst.values.join() !== monthFirst.values.join();
  const isDayFirst = isOpen ? dayFirst.span <= monthFirst.span : dayFirst.read >= monthFirst.read;
  return {
    values: (isDayFirst ? dayFirst : monthFirst).values,
    guessed: isOpen ? (isDayFirst ? 'day first' : 'month first') : null,
  };
}
