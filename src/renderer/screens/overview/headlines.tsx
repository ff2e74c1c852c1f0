import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import type { Generation } from '../../../shared/api/overview.ts';
import { Figure } from '../../components/figure.tsx';
import { Term } from '../../components/term.tsx';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { countOf, formatOneIn, formatPercent } from '../../text/numbers.ts';
import { nameCross } from '../crosses/cross-words.ts';
import { fixedTargets, heldTargets } from './standing-tables.tsx';

export function Headlines({ generation }: { generation: Generation }): ReactNode {
  const { name, plants, targets, completePlants, bestCompleteRpp, bestCross } = generation;
  const best = bestCompleteRpp ?? generation.bestRpp;
  const possible = bestCross?.log10Pcv === null ? null : bestCross;
  return (
    <Stack direction="row" sx={{ gap: 1.5 }}>
      <Figure label="Latest generation" value={countOf(plants, 'plant')} note={name} />
      <Figure
        label={
          <>
            Targets <Term name="held" />
          </>
        }
        value={`${heldTargets(generation)} of ${targets.length}`}
        note={
          <>
            {fixedTargets(generation)} <Term name="fixed" /> in all plants;{' '}
            {countOf(completePlants, 'plant carries', 'plants carry')} every target
          </>
        }
      />
      <Figure
        label={
          <>
            Best <Term name="rpp" />
            {bestCompleteRpp && ' with every target'}
          </>
        }
        value={best === null ? '–' : formatPercent(best.rpp)}
        note={
          best === null ? (
            'Needs a genotyped recipient'
          ) : (
            <ScreenLink to="population" parameters={{ plant: best.plant }}>
              {best.plant}
            </ScreenLink>
          )
        }
      />
      <Figure
        label={
          <>
            Best <Term name="pcv" />
          </>
        }
        value={possible === null ? 'Zero' : formatOneIn(possible.log10Pcv, 'gamete')}
        note={
          possible === null ? (
            <ScreenLink to="crosses">See what stands in the way</ScreenLink>
          ) : (
            <ScreenLink to="crosses" parameters={{ parent1: possible.parent1, parent2: possible.parent2 }}>
              {nameCross(possible)}
            </ScreenLink>
          )
        }
      />
    </Stack>
  );
}
