const DIGITS = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const HUNDREDTHS = new Intl.NumberFormat('en-US', { minimumFractionDigits: 2, maximumFractionDigits: 2 });

/** An index has the user's own units, so it may be of any size. */
export function formatIndex(value: number | null | undefined): string {
  if (value === null || value === undefined) return '';
  const size = Math.abs(value);
  return (size < 1e-9 ? '0' : (size < 0.1 || size >= 100 ? DIGITS : HUNDREDTHS).format(value)).replace('-', '−');
}

export const VALUE_MEANINGS = {
  carrying: 'The share of the cross’s inbred lines that have every essential target.',
  mean: 'The mean index of the lines that have the targets, with whatever is linked to those. Like a plant’s value, it is counted from the recipient’s where there is one.',
  sd: 'The standard deviation of the index among the lines that have the targets. It is less sure than the mean.',
};
