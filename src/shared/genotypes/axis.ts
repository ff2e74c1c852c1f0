/** The chromosomes laid end to end on one axis, in cM, and the part of it that is in view. */
import type { Genome, GenomeColumn } from '../api/population.ts';
import { type Span, spansOf } from './spans.ts';

export interface PlacedColumn extends GenomeColumn, Span {
  chromosome: number;
}

export interface GenomeAxis {
  whole: Span;
  /** A position on a chromosome lies at `offsetCm` plus that position. */
  chromosomes: (Span & { name: string; offsetCm: number })[];
  columns: PlacedColumn[];
  targets: (Span & { name: string; avoided?: boolean })[];
}

const GAP_SHARE = 0.006;
/** At each end, so that a chromosome of one marker can be seen. */
const MARGIN_CM = 1;
const NARROWEST_CM = 0.05;

export function axisOf({ chromosomes, targets }: Pick<Genome, 'chromosomes' | 'targets'>): GenomeAxis {
  const gapCm = GAP_SHARE * chromosomes.reduce((sum, { startCm, endCm }) => sum + endCm - startCm + 2 * MARGIN_CM, 0);
  let nextCm = 0;
  const placed = chromosomes.map(({ name, startCm, endCm }) => {
    const span = { fromCm: nextCm, toCm: nextCm + endCm - startCm + 2 * MARGIN_CM };
    nextCm = span.toCm + gapCm;
    return { name, ...span, offsetCm: span.fromCm + MARGIN_CM - startCm };
  });
  return {
    whole: { fromCm: 0, toCm: placed.at(-1)?.toCm ?? 1 },
    chromosomes: placed,
    columns: chromosomes.flatMap(({ columns }, chromosome) => {
      const spans = spansOf(
        columns.map(({ positionCm }) => placed[chromosome].offsetCm + positionCm),
        placed[chromosome],
      );
      return columns.map((column, at) => ({ ...column, ...spans[at], chromosome }));
    }),
    targets: targets
      .map(({ name, chromosome, startCm, endCm, avoided }) => ({
        name: avoided ? `not ${name}` : name,
        avoided,
        fromCm: placed[chromosome].offsetCm + startCm,
        toCm: placed[chromosome].offsetCm + endCm,
      }))
      .sort((a, b) => a.fromCm - b.fromCm),
  };
}

export function lengthOf({ fromCm, toCm }: Span): number {
  return toCm - fromCm;
}

export function middleOf({ fromCm, toCm }: Span): number {
  return (fromCm + toCm) / 2;
}

/** The view of this length that starts as near as it can to `fromCm`. */
export function viewFrom({ whole }: GenomeAxis, fromCm: number, lengthCm: number): Span {
  if (lengthCm >= whole.toCm) return whole;
  const start = Math.max(0, Math.min(whole.toCm - lengthCm, fromCm));
  return { fromCm: start, toCm: start + lengthCm };
}

/** A factor above 1 zooms in. The place `aboutCm` stays where it is on the screen. */
export function zoomed(axis: GenomeAxis, view: Span, factor: number, aboutCm: number = middleOf(view)): Span {
  const lengthCm = Math.max(NARROWEST_CM, lengthOf(view) / factor);
  return viewFrom(axis, aboutCm - ((aboutCm - view.fromCm) * lengthCm) / lengthOf(view), lengthCm);
}

/** The first column that ends after a place, or else the last. */
export function columnAt({ columns }: GenomeAxis, placeCm: number): number {
  let [low, high] = [0, columns.length - 1];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (columns[middle].toCm > placeCm) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** "Whole genome", "Chromosome 3, 20 to 80 cM" or "Chromosomes 3 to 5". */
export function describeView({ whole, chromosomes }: GenomeAxis, view: Span): string {
  if (lengthOf(view) >= lengthOf(whole)) return 'Whole genome';
  const [first, ...others] = chromosomes.filter(({ fromCm, toCm }) => toCm > view.fromCm && fromCm < view.toCm);
  if (first === undefined) return 'Between chromosomes';
  if (others.length > 0) return `Chromosomes ${first.name} to ${others[others.length - 1].name}`;
  const ends = [Math.max(view.fromCm, first.fromCm + MARGIN_CM), Math.min(view.toCm, first.toCm - MARGIN_CM)];
  return `Chromosome ${first.name}, ${ends.map((cm) => +(cm - first.offsetCm).toFixed(1)).join(' to ')} cM`;
}
