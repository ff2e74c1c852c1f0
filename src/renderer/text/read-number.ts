import { readNumbers } from '../../core/formats/text/numbers.ts';

/** What typed text means, or why it cannot be used, in words for the user. */
export type Reading<Value> = { value: Value } | { fault: string };

export interface NumberLimits {
  min?: number;
  max?: number;
  integer?: boolean;
  /** May be typed after the number. */
  unit?: string;
}

/** Reads what a user typed, with a decimal point or a decimal comma. */
export function readNumber(typed: string, { min, max, integer, unit = '' }: NumberLimits = {}): Reading<number> {
  const whole = typed.trim().replace('–', '-');
  const text = unit && whole.toLowerCase().endsWith(unit.toLowerCase()) ? whole.slice(0, -unit.length).trim() : whole;
  // A footnote's ² would be read as one more digit.
  const value = /\p{No}/u.test(text) ? NaN : readNumbers([text]).values[0];
  if (Number.isNaN(value)) return { fault: text.endsWith('%') ? 'Enter a number, without %.' : 'Enter a number.' };
  // "1,500" and "1.500" are thousands in one office and not in the next. "1.234" is how the window itself writes.
  if (/^[-+−]?[1-9]\d{0,2}(,\d{3}|\.\d\d0)$/.test(text))
    return { fault: `Write ${text.replace(/[.,]/, '')}${integer && value % 1 !== 0 ? '' : ` or ${value}`}.` };
  if (integer && !Number.isInteger(value)) return { fault: 'Enter a whole number.' };
  if (min !== undefined && value < min) return { fault: `Enter ${min} or more.` };
  if (max !== undefined && value > max) return { fault: `Enter ${max} or less.` };
  return { value };
}
