/** Says what a suppressed segment means for the targets in it: which window is out of reach, and which is not. */
import { recombinationOf } from '../../genome/map.ts';
import { mapCm, recombiningCm } from '../../genome/suppression.ts';
import type { PlacedTarget } from '../../goal/placed-targets.ts';
import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import type { Learnt } from './learn.ts';

export interface SegmentReport {
  chromosome: string;
  targets: string[];
  title: string;
  explanation: string;
}

/** The crossovers that a side of a window must hold, in cM: a family of 100 then has a carrier with one. */
const WITHIN_REACH_CM = 2;
/** A window is suggested with some room. */
const SUGGESTED_CM = 5;

const cm = (value: number): string => `${Number(value.toFixed(1))}`;
const oneIn = (chance: number): string => `1 gamete in ${Number((1 / chance).toPrecision(2)).toLocaleString('en')}`;

function describeWindow(
  { chromosomes, population }: Pick<Learnt, 'chromosomes' | 'population'>,
  placed: PlacedTarget,
): string[] {
  const { target, chromosome, startCm, endCm, window } = placed;
  const { suppressed } = chromosomes[chromosome];
  const sides = [
    { name: 'left', fromCm: startCm, direction: -1, windowCm: window.leftCm, roomCm: startCm },
    {
      name: 'right',
      fromCm: endCm,
      direction: 1,
      windowCm: window.rightCm,
      roomCm: population.chromosomes[chromosome].endCm - endCm,
    },
  ].flatMap(({ name, fromCm, direction, windowCm, roomCm }) => {
    const from = recombiningCm(suppressed, fromCm);
    const heldCm = Math.abs(recombiningCm(suppressed, fromCm + direction * windowCm) - from);
    // A window that reaches the chromosome's end needs no crossover, and one that the map makes narrow is no news.
    if (windowCm >= roomCm || heldCm >= WITHIN_REACH_CM || heldCm >= windowCm / 2) return [];
    const neededCm = Math.abs(mapCm(suppressed, from + direction * SUGGESTED_CM) - fromCm);
    const suggestedCm = Math.min(5 * Math.round(neededCm / 5), Math.ceil(roomCm));
    return { name, windowCm, suggestedCm, chance: recombinationOf(heldCm, 'haldane') };
  });
  if (sides.length === 0) return [];
  const widths = (key: 'windowCm' | 'suggestedCm'): string =>
    sides.length === 2 && sides[0][key] === sides[1][key]
      ? `${cm(sides[0][key])} cM`
      : listNames(sides.map((side) => `${cm(side[key])} cM on the ${side.name}`));
  const chance = Math.min(...sides.map((side) => side.chance));
  return [
    `The window of ${widths('windowCm')} at ${target.name} is out of reach, or very unlikely: about ${oneIn(chance)} has a crossover inside ${sides.length === 2 ? 'one side of it' : 'it'}.`,
    `A window of ${widths('suggestedCm')} is within reach.`,
  ];
}

export function reportSegments(
  learnt: Pick<Learnt, 'chromosomes' | 'population' | 'suppression'>,
  placed: PlacedTarget[],
): SegmentReport[] {
  return learnt.suppression.flatMap((segments, index) =>
    segments.map(({ startCm, endCm, factor, rows }) => {
      const chromosome = learnt.chromosomes[index].name;
      const onChromosome = placed.filter((each) => each.chromosome === index);
      const inside = onChromosome.filter((each) => each.endCm >= startCm && each.startCm <= endCm);
      const targets = inside.map(({ target }) => target.name);
      const around = targets.length > 0 ? `, around ${listNames(targets)}` : '';
      return {
        chromosome,
        targets,
        title: `Chromosome ${chromosome} ${factor < 0.1 ? 'hardly recombines' : 'recombines less than its map'} from ${cm(startCm)} to ${cm(endCm)} cM${around}`,
        explanation: [
          `Among ${countOf(rows.length, 'plant')}, the crossovers add up to about ${cm(factor * (endCm - startCm))} cM there, where the map has ${cm(endCm - startCm)}, as on an alien segment or an inversion.`,
          'Rankings and forecasts use the estimate.',
          ...inside.flatMap((each) => describeWindow(learnt, each)),
        ].join(' '),
      };
    }),
  );
}
