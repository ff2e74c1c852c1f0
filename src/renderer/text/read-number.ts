export interface NumberLimits {
  min?: number;
  max?: number;
  integer?: boolean;
}

/** Reads what a user typed, with a decimal point or a decimal comma. */
export function readNumber(typed: string, { min, max, integer }: NumberLimits): { value: number } | { fault: string } {
  const text = typed.trim();
  // "1,000" is a thousand in one office and one in the next.
  if (/^-?[1-9]\d{0,2}(,\d{3})+$/.test(text)) return { fault: 'Leave out the comma, or use a decimal point.' };
  if (!/^-?(\d+[.,]?\d*|[.,]\d+)$/.test(text)) return { fault: 'Enter a number.' };
  const value = Number(text.replace(',', '.'));
  if (integer && !Number.isInteger(value)) return { fault: 'Enter a whole number.' };
  if (min !== undefined && value < min) return { fault: `Enter ${min} or more.` };
  if (max !== undefined && value > max) return { fault: `Enter ${max} or less.` };
  return { value };
}
