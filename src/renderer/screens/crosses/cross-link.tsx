import Link from '@mui/material/Link';
import type { ReactNode } from 'react';
import type { Pair } from '../../../shared/api/crosses.ts';
import { addressOf, routeOf, type ScreenParameters } from '../../navigation/route.ts';
import { nameCross } from './cross-words.ts';

/** Opens a cross, or with null closes it, and keeps the view and the search to come back to. */
export function parametersFor(pair: Pair | null): ScreenParameters {
  return { ...Object.fromEntries(routeOf(location.hash).parameters), parent1: pair?.parent1, parent2: pair?.parent2 };
}

export function CrossLink({ pair, tabIndex }: { pair: Pair; tabIndex?: number }): ReactNode {
  return (
    <Link href={addressOf('crosses', parametersFor(pair))} tabIndex={tabIndex}>
      {nameCross(pair)}
    </Link>
  );
}
