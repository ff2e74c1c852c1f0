export type Cell = string | number | null;

export interface Table {
  header: string[];
  rows: Cell[][];
}

/** What a spreadsheet would run as a formula, after any apostrophes that guard it. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Puts an apostrophe before text that a spreadsheet would run. `unguardText` takes it off again. */
export function guardText(text: string): string {
  return FORMULA.test(text) ? `'${text}` : text;
}

export function unguardText(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}
