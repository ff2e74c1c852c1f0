import Link from '@mui/material/Link';
import type { ReactNode } from 'react';
import type { Pair } from '../../../shared/api/crosses.ts';
import { addressOf, type ScreenParameters } from '../../navigation/route.ts';
import { PlantName } from '../../components/plant-name.tsx';

export function parametersFor({ parent1, parent2 }: Pair): ScreenParameters {
  return { parent1, parent2 };
}

interface CrossLinkProps {
  pair: Pair;
  tabIndex?: number;
  twoLines?: boolean;
}

export function CrossLink({ pair, tabIndex, twoLines = false }: CrossLinkProps): ReactNode {
  const { parent1, parent2 } = pair;
  return (
    <Link
      href={addressOf('crosses', parametersFor(pair))}
      tabIndex={tabIndex}
      sx={twoLines ? { display: 'block' } : {}}
    >
      <PlantName name={parent1} /> {twoLines && <br />}
      {parent1 === parent2 ? (
        'selfed'
      ) : (
        <>
          × <PlantName name={parent2} room="calc(100% - 2ch)" />
        </>
      )}
    </Link>
  );
}
