import { InvalidArgumentError } from 'commander';

/** Parsers for commander: `.option('--top <n>', 'how many', wholeNumber(1), 20)`. */
type Parser<Value> = (text: string) => Value;

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function ranged(noun: string, fits: (value: number) => boolean, least: number, most: number): Parser<number> {
  const range = most === Infinity ? `of at least ${least}` : `from ${least} to ${most}`;
  return (text) => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
    if (!fits(value) || value < least || value > most) throw new InvalidArgumentError(`Give ${noun} ${range}.`);
    return value;
  };
}

export function wholeNumber(least: number, most: number = Infinity): Parser<number> {
  return ranged('a whole number', Number.isSafeInteger, least, most);
}

export function numberBetween(least: number, most: number = Infinity): Parser<number> {
  return ranged('a number', Number.isFinite, least, most);
}

export function someText(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('Give some text.');
  return text.trim();
}

/** For an option that may be given several times. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}
