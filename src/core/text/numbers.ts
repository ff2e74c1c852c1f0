// Made once: `toLocaleString` with options makes a format anew for each number, which slows a table down.
const formatWith = (options: Intl.NumberFormatOptions): Intl.NumberFormat => new Intl.NumberFormat('en-US', options);
const WHOLE = formatWith({ maximumFractionDigits: 0 });
const TENTHS = formatWith({ maximumFractionDigits: 1 });
const THREE_DIGITS = formatWith({ maximumSignificantDigits: 3 });
const IN_WORDS = formatWith({ notation: 'compact', compactDisplay: 'long' });
const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export function formatCount(count: number): string {
  return WHOLE.format(count);
}

/** To two digits, which is all that a mean of some runs is good for. */
export function formatRoughly(amount: number): string {
  return formatCount(Number(amount.toPrecision(2)));
}

/** "1 plant", "3,256 plants". */
export function countOf(count: number, singular: string, plural: string = `${singular}s`): string {
  return `${formatCount(count)} ${count === 1 ? singular : plural}`;
}

export function formatCm(positionCm: number): string {
  return `${TENTHS.format(positionCm)} cM`;
}

/** A share from 0 to 1. Rounding never turns "nearly" into "certainly" or "hardly" into "never". */
export function formatPercent(share: number, decimals: number = 1): string {
  const step = 10 ** -decimals;
  const percent = 100 * share;
  if (share > 0 && percent < step) return `<${step.toFixed(decimals)}%`;
  if (share < 1 && percent > 100 - step) return `>${(100 - step).toFixed(decimals)}%`;
  return `${percent.toFixed(share === 0 || share === 1 ? 0 : decimals)}%`;
}

/** Inference drops its least likely cases, so a risk of 0 is only one too small to resolve. It never reads as none. */
export function formatRisk(risk: number): string {
  return formatPercent(Math.max(risk, Number.MIN_VALUE));
}

/** "2.9 × 10⁻⁴¹²", from a logarithm, since the number itself may not fit a double. */
function formatPowerOfTen(log10: number): string {
  const roundsUp = (10 ** (log10 - Math.floor(log10))).toFixed(1) === '10.0';
  const exponent = Math.floor(log10) + (roundsUp ? 1 : 0);
  const raised = [...String(exponent)].map((digit) => (digit === '-' ? '⁻' : SUPERSCRIPTS[Number(digit)])).join('');
  return `${(10 ** (log10 - exponent)).toFixed(1)} × 10${raised}`;
}

/** "340", "1.2 million", "3.1 × 10¹⁵": a large number, from its logarithm, to the precision that a decision needs. */
export function formatMagnitude(log10: number): string {
  if (log10 >= 12) return formatPowerOfTen(log10);
  const maximumSignificantDigits = log10 >= 2 && log10 < 6 ? 3 : 2;
  const value = Number((10 ** log10).toPrecision(maximumSignificantDigits));
  return (value < 1e6 ? THREE_DIGITS : IN_WORDS).format(value);
}

function isImpossible(log10Probability: number | null): log10Probability is null {
  return log10Probability === null || log10Probability === -Infinity;
}

/** "1 in 340", or with a noun "1 gamete in 340". Takes the probability's log10; null is an impossible event. */
export function formatOneIn(log10Probability: number | null, noun?: string): string {
  if (isImpossible(log10Probability)) return noun === undefined ? 'none' : `no ${noun}`;
  if (log10Probability >= 0) return noun === undefined ? 'all' : `every ${noun}`;
  const between = noun === undefined ? 'in' : `${noun} in`;
  // "1 in 1" would claim certainty, and "1 in 1.2" is hard to picture.
  if (log10Probability > Math.log10(0.55)) {
    return `${Math.min(99, Math.round(100 * 10 ** log10Probability))} ${between.replace(' in', 's in')} 100`;
  }
  return `1 ${between} ${formatMagnitude(-log10Probability)}`;
}

/** "0.0482", "2.9 × 10⁻⁴¹²". Takes the probability's log10; null is zero. */
export function formatProbability(log10Probability: number | null): string {
  if (isImpossible(log10Probability)) return '0';
  if (log10Probability < -4) return formatPowerOfTen(log10Probability);
  return THREE_DIGITS.format(10 ** log10Probability);
}

export function formatBytes(bytes: number): string {
  return bytes < 1e6 ? `${formatCount(Math.ceil(bytes / 1e3))} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
