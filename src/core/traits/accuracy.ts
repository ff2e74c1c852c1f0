import type { TraitEffects } from '../population/traits.ts';

type Predicted = Pick<TraitEffects, 'trait' | 'accuracy'>;

/** Below this, a cross-validated accuracy is what a few hundred plants can show by chance. */
const LEAST_ACCURACY = 0.2;

export function predictsNothing({ accuracy }: Predicted): boolean {
  return accuracy !== null && accuracy < LEAST_ACCURACY;
}

export function describeAccuracy({ trait, accuracy }: Predicted): string {
  if (accuracy === null) return `The effects on ${trait} were imported, so their accuracy is unknown.`;
  const figure = `a cross-validated accuracy of ${accuracy.toFixed(2)}`;
  return predictsNothing({ trait, accuracy })
    ? `These markers predict nothing of ${trait}, with ${figure}. Leave it out of the index.`
    : `${trait} is predicted with ${figure}.`;
}
