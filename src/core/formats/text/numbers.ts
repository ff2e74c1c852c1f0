const NO_VALUE = /^(|-+|\.|\?|na|n\/a|#n\/a|nan|null|none|unknown|unmapped)$/i;
const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function isNoValue(text: string): boolean {
  return NO_VALUE.test(text);
}

function tidy(text: string): string {
  return text
    .normalize('NFKC')
    .replace('−', '-')
    .replace(/(?<=\d)[\s'’](?=\d{3})/g, '');
}

/** The decimal mark that a number proves, if it proves one: `1,234` does not. */
function provenMark(text: string): '.' | ',' | null {
  if (/,.*\.|,.*,/.test(text)) return '.';
  if (/\..*,|\..*\./.test(text)) return ',';
  if (/^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text)) return null;
  return text.includes(',') ? ',' : text.includes('.') ? '.' : null;
}

function parse(text: string, mark: '.' | ','): number {
  const grouped = mark === '.' ? /^[+-]?\d{1,3}(,\d{3})+(\.\d*)?$/ : /^[+-]?\d{1,3}(\.\d{3})+(,\d*)?$/;
  const plain = (grouped.test(text) ? text.replaceAll(mark === '.' ? ',' : '.', '') : text).replace(',', '.');
  return DECIMAL.test(plain) && Number.isFinite(Number(plain)) ? Number(plain) : NaN;
}

export interface NumberColumn {
  /** NaN where the text is no number. */
  values: number[];
  /** A value like `1,234` that nothing else in the column explains. It was read with a decimal comma. */
  ambiguous: string | null;
}

/** Reads a column as a whole, since `1,234` means what the other values show it to mean. */
export function readNumbers(texts: readonly string[], areWhole: boolean = false): NumberColumn {
  const tidied = texts.map(tidy);
  const proven = tidied.map((text) => (/^[\d.,eE+-]+$/.test(text) && /\d/.test(text) ? provenMark(text) : null));
  const marks = new Set(proven);
  const commaIsDecimal = marks.has(',') || (!marks.has('.') && !areWhole);
  const pointGroups = !marks.has('.') && (areWhole || tidied.some((text) => /\d\.\d{3}[.,]\d/.test(text)));
  const markOf = (text: string): '.' | ',' => ((text.includes(',') ? commaIsDecimal : pointGroups) ? ',' : '.');
  const unexplained = !marks.has(',') && commaIsDecimal;
  return {
    values: tidied.map((text, index) => parse(text, proven[index] ?? markOf(text))),
    ambiguous: (unexplained && tidied.find((text) => /^\d+,\d{3}$/.test(text))) || null,
  };
}

export function isNumber(text: string): boolean {
  return /\d/.test(text.normalize('NFKC')) && !Number.isNaN(readNumbers([text]).values[0]);
}
