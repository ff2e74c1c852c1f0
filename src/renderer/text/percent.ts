/** As a field shows it: 0.07 is 7, and not 7.000000000000001. */
export function toPercent(share: number | null | undefined): number | null {
  return typeof share === 'number' ? Number((100 * share).toPrecision(12)) : null;
}

export function fromPercent(percent: number): number {
  return Number((percent / 100).toPrecision(12));
}
