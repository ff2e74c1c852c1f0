import { InputError } from '../text/input-error.ts';
import type { Goal, Target, TargetWindow } from './goal.ts';
import { chromosomeKey, type MapChromosome } from '../genome/map.ts';
import { listNames, nameResolver } from '../text/names.ts';

export interface PlacedTarget {
  target: Target;
  /** An index into the chromosomes. */
  chromosome: number;
  /** As the map spells it; null for a position or interval. */
  marker: string | null;
  startCm: number;
  endCm: number;
  window: TargetWindow;
}

const FARTHEST_BEYOND_END_CM = 200;

export function placeTargets(goal: Goal, chromosomes: MapChromosome[]): PlacedTarget[] {
  const places = new Map(
    chromosomes.flatMap(({ entries }, chromosome) => entries.map((entry) => [entry.marker, { chromosome, entry }])),
  );
  const nameOnMap = nameResolver([...places.keys()]);
  const noSuchChromosome = (target: Target, chromosome: string): InputError =>
    new InputError(
      { target: target.name },
      `The map has no chromosome ${chromosome}.`,
      `Use one of ${listNames(chromosomes.map(({ name }) => name))}.`,
    );
  return goal.targets.map((target) => {
    const window = target.window ?? { leftCm: goal.windowCm, rightCm: goal.windowCm };
    if (target.kind !== 'allele' && target.sources.length === 0) {
      throw new InputError(
        { target: target.name },
        'It names no source founder.',
        'Say which founder it should come from.',
      );
    }
    if (target.awaitsMap) {
      throw new InputError(
        { target: target.name },
        'Its position is in base pairs or megabases, and no map turns those into cM on its chromosome.',
        'Give it in cM, name a marker, give a rate of cM per Mb, or import a map in both units.',
      );
    }
    if (target.kind !== 'interval') {
      const place = places.get(nameOnMap(target.marker) ?? target.marker);
      if (place === undefined && target.position !== undefined)
        throw noSuchChromosome(target, target.position.chromosome);
      if (place === undefined) {
        throw new InputError(
          { target: target.name },
          `The marker ${target.marker} is not on the map.`,
          'Check its spelling, add it to the map, or give its chromosome and position beside it.',
        );
      }
      const { marker, positionCm } = place.entry;
      return { target, chromosome: place.chromosome, marker, startCm: positionCm, endCm: positionCm, window };
    }
    const chromosome = chromosomes.findIndex(({ name }) => chromosomeKey(name) === chromosomeKey(target.chromosome));
    if (chromosome < 0) throw noSuchChromosome(target, target.chromosome);
    if (!(target.startCm <= target.endCm)) {
      throw new InputError(
        { target: target.name },
        `It starts at ${target.startCm} cM, after its end at ${target.endCm} cM.`,
        'Swap the two.',
      );
    }
    if (target.endCm > chromosomes[chromosome].endCm + FARTHEST_BEYOND_END_CM) {
      const cause = `${target.endCm} cM is far beyond the end of chromosome ${target.chromosome}, at ${chromosomes[chromosome].endCm} cM.`;
      throw new InputError({ target: target.name }, cause, 'Give its position in cM on this map, not in base pairs.');
    }
    return { target, chromosome, marker: null, startCm: target.startCm, endCm: target.endCm, window };
  });
}
