import type { LayoutChromosome } from '../../../core/statistics/goal-layout.ts';

/** Between centimorgans and the drawing's pixels, the same for every chromosome. */
export interface Scale {
  xOf: (positionCm: number) => number;
  cmOf: (x: number) => number;
  ticksCm: number[];
}

const TICK_STEPS_CM = [1, 2, 5, 10, 20, 50, 100, 200, 500];
const TICK_SPACING = 44;

export function scaleFor(
  chromosomes: Pick<LayoutChromosome, 'startCm' | 'endCm'>[],
  left: number,
  right: number,
): Scale {
  const fromCm = Math.min(...chromosomes.map(({ startCm }) => startCm));
  const spanCm = Math.max(1, ...chromosomes.map(({ endCm }) => endCm - fromCm));
  const perCm = Math.max(1, right - left) / spanCm;
  const stepCm =
    TICK_STEPS_CM.find((step) => step * perCm >= TICK_SPACING) ?? 10 ** Math.ceil(Math.log10(TICK_SPACING / perCm));
  return {
    xOf: (positionCm) => left + (positionCm - fromCm) * perCm,
    cmOf: (x) => fromCm + (x - left) / perCm,
    ticksCm: Array.from({ length: Math.floor((fromCm + spanCm) / stepCm) + 1 }, (_, tick) => tick * stepCm),
  };
}

export function pointerX(event: { clientX: number; currentTarget: SVGElement }): number {
  return event.clientX - (event.currentTarget.ownerSVGElement?.getBoundingClientRect().left ?? 0);
}

export const BAR_TOP = 19;
export const BAR_HEIGHT = 12;
export const ROW_HEIGHT = 42;
