import { NEUTRAL, UNKNOWN } from '../../core/statistics/painting-classes.ts';
import type { Colouring, Genome } from '../api/population.ts';
import { countOf } from '../../core/text/numbers.ts';
import { type DataColours, type Rgb, rgbOf } from '../colours.ts';

interface LegendItem {
  label: string;
  colour: string;
  /** It shows what doubt looks like, and is no class. */
  isDoubt?: true;
}

/** How the two classes of a painted site are shown and said. */
export interface Palette {
  /** The colour of the half of a row that stands for the class `own`. */
  colourOf: (own: number, other: number) => Rgb;
  fadesTo: Rgb;
  describe: (first: number, second: number) => string;
  legend: LegendItem[];
}

export const COLOURING_LABELS: Record<Colouring, string> = {
  origin: 'Founder origin',
  desirability: 'Desirability',
  calls: 'Lab calls',
};

/** The theme has this many founder colours. Any further founders share one. */
const DISTINCT_FOUNDERS = 8;

function originPalette({ founders, elites }: Genome, colours: DataColours): Palette {
  const distinct = Math.min(DISTINCT_FOUNDERS, founders.length);
  // The donors get the colours that stand out most.
  const isLate = (name: string): number => +(name !== founders[0] && elites.includes(name));
  const coloured = founders.toSorted((a, b) => isLate(a) - isLate(b)).slice(0, distinct);
  const rgbs = founders.map((name) =>
    rgbOf(coloured.includes(name) ? colours.founder(coloured.indexOf(name)) : colours.otherFounders),
  );
  const neutral = rgbOf(colours.neutral);
  const nameOf = (index: number): string => founders[index] ?? 'no known founder';
  return {
    colourOf: (own) => (own < rgbs.length ? rgbs[own] : neutral),
    fadesTo: rgbOf(colours.unknown),
    describe: (first, second) =>
      first === second ? `Both copies from ${nameOf(first)}` : `From ${nameOf(first)} and ${nameOf(second)}`,
    legend: [
      ...coloured.map((label, index) => ({ label, colour: colours.founder(index) })),
      ...(distinct < founders.length
        ? [{ label: countOf(founders.length - distinct, 'other founder'), colour: colours.otherFounders }]
        : []),
      { label: 'Faded: uncertain', colour: `${colours.founder(1)}55`, isDoubt: true },
    ],
  };
}

/** For two classes, where the count is what matters. The five are: class 0 twice, once, never; neutral; unknown. */
function countPalette(colours: DataColours, labels: string[], last: LegendItem): Palette {
  const hexes = [colours.desirable, colours.heterozygous, colours.undesirable, colours.neutral, colours.unknown];
  const rgbs = hexes.map(rgbOf);
  const indexOf = (a: number, b: number): number => (a === NEUTRAL ? 3 : a === UNKNOWN ? 4 : a + b);
  return {
    colourOf: (own, other) => rgbs[indexOf(own, other)],
    fadesTo: rgbs[4],
    describe: (first, second) => labels[indexOf(first, second)] ?? 'No full call',
    legend: [...labels.map((label, index) => ({ label, colour: hexes[index] })), last],
  };
}

export function paletteOf(colouring: Colouring, genome: Genome, colours: DataColours): Palette {
  if (colouring === 'origin') return originPalette(genome, colours);
  if (colouring === 'desirability') {
    const labels = ['Two desirable copies', 'One desirable copy', 'No desirable copy', 'Does not matter'];
    return countPalette(colours, labels, {
      label: 'Faded: uncertain',
      colour: `${colours.undesirable}55`,
      isDoubt: true,
    });
  }
  const labels = [`As ${genome.recipient}`, 'Heterozygous', 'Other allele', 'Not informative'];
  return countPalette(colours, labels, { label: 'Missing', colour: colours.unknown });
}
