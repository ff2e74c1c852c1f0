import { type GenomeAxis, lengthOf, middleOf } from './axis.ts';
import type { Span } from './spans.ts';

/** What stands over the graphical genotypes, in pixels from their left edge. */
export interface Ruler {
  chromosomes: { name: string; span: Span; x: number; width: number; ticks: { x: number; label: string }[] }[];
  /** `at` is the middle of the part that is in view. */
  targets: { name: string; avoided?: boolean; x: number; width: number; at: number }[];
}

const TICK_SPACING = 56;
const LABEL_WIDTH = 28;

/** Positions at steps of 1, 2 or 5 times a power of ten. */
function ticksWithin({ fromCm, toCm }: Span, leastStepCm: number): number[] {
  const power = 10 ** Math.floor(Math.log10(leastStepCm));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= leastStepCm) ?? 10);
  const first = Math.ceil(fromCm / step);
  return Array.from({ length: Math.floor(toCm / step) - first + 1 }, (_, at) => +((first + at) * step).toFixed(4));
}

export function rulerOf(axis: GenomeAxis, view: Span, width: number): Ruler {
  const perCm = width / lengthOf(view);
  const xOf = (placeCm: number): number => perCm * (placeCm - view.fromCm);
  const inView = <Thing extends Span>(things: Thing[]): [Thing, Span][] =>
    things.flatMap((thing) => {
      const part = { fromCm: Math.max(view.fromCm, thing.fromCm), toCm: Math.min(view.toCm, thing.toCm) };
      return lengthOf(part) < 0 ? [] : [[thing, part]];
    });
  const chromosomes = inView(axis.chromosomes);
  const hasTicks = width / chromosomes.length > 1.7 * TICK_SPACING;
  return {
    chromosomes: chromosomes.map(([span, part]) => {
      const { name, offsetCm } = span;
      const own = { fromCm: part.fromCm - offsetCm, toCm: part.toCm - offsetCm };
      const ticks = hasTicks
        ? ticksWithin(own, TICK_SPACING / perCm).filter((cm) => perCm * (own.toCm - cm) > LABEL_WIDTH)
        : [];
      return {
        name,
        span,
        x: xOf(part.fromCm),
        width: perCm * lengthOf(part),
        ticks: ticks.map((cm, at) => ({ x: xOf(offsetCm + cm), label: at === 0 ? `${cm} cM` : `${cm}` })),
      };
    }),
    targets: inView(axis.targets).map(([{ name, avoided }, part]) => ({
      name,
      avoided,
      x: xOf(part.fromCm),
      width: perCm * lengthOf(part),
      at: xOf(middleOf(part)),
    })),
  };
}
