import Box from '@mui/material/Box';
import Link from '@mui/material/Link';
import Paper from '@mui/material/Paper';
import Typography from '@mui/material/Typography';
import { Fragment, type ReactNode } from 'react';
import { formatSureness } from '../../../core/objective/stop.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { PlantList, PlantRow } from '../../../shared/api/population.ts';
import { PlantName } from '../../components/plant-name.tsx';
import { formatIndex } from '../traits/index-words.ts';
import { Explained } from '../../components/term.tsx';
import { barOf, type Marks } from './plant-order.ts';

const MOST_LINES = 3;
/** With less of the map seen, RPP is more what the pedigree expects than what the calls show. */
const WELL_SEEN = 0.5;
const ONE_LINE = { whiteSpace: 'nowrap', overflow: 'hidden', textOverflow: 'ellipsis' };

/** Why a plant has its place: "RPP 88.1%; carries every target; too much drag beside Sub1". */
export function describePlant({ finished, rpp, coverage, value, standing }: PlantRow): string {
  const seen = coverage !== null && coverage < WELL_SEEN ? ` (${formatPercent(coverage, 0)} of the map seen)` : '';
  return [
    finished !== null && `finished, ${formatSureness(finished)} sure`,
    value !== undefined && `value ${formatIndex(value)}`,
    rpp !== null && `RPP ${formatPercent(rpp)}${seen}`,
    standing,
  ]
    .filter(Boolean)
    .join('; ');
}

interface PlantSummaryProps {
  list: PlantList;
  /** Best first. */
  plants: PlantRow[];
  marks: Marks;
  onPlant: (id: string) => void;
  onBarred: () => void;
}

/** The best plants that can be parents, and what keeps others from it. */
export function PlantSummary({ list, plants, marks, onPlant, onBarred }: PlantSummaryProps): ReactNode {
  const byBar = Map.groupBy(plants, (plant) => barOf(plant, marks));
  const best = (byBar.get(null) ?? []).slice(0, MOST_LINES).filter((plant) => describePlant(plant) !== '');
  const barred = [...byBar].filter(([bar]) => bar !== null);
  if (best.length + barred.length === 0) return null;
  const linkTo = (id: string): ReactNode => (
    <Link component="button" onClick={() => onPlant(id)} sx={{ font: 'inherit', verticalAlign: 'baseline' }}>
      <PlantName name={id} letters={barred.length > 0 ? 18 : undefined} />
    </Link>
  );
  const lines = {
    display: 'grid',
    gridTemplateColumns: 'auto 1fr',
    columnGap: 1.5,
    gridAutoRows: 24,
    alignItems: 'center',
  };
  return (
    <Paper variant="outlined" sx={{ display: 'flex', gap: 3, px: 1.5, pt: 0.75, pb: 0.25, typography: 'body2' }}>
      <Box role="note" aria-label="Best plants" sx={{ flex: 3, minWidth: 0 }}>
        <Typography variant="h3" component="h2">
          <Explained meaning="Those nearest to the goal. The best parents may be others, since a pair does best when each has what the other lacks.">
            {best.length === 0 ? 'No best plant' : 'Best plants'}
          </Explained>
          {list.generation < list.generations.length - 1 && ' of this earlier generation'}
        </Typography>
        <Box sx={lines}>
          {best.map((plant) => (
            <Fragment key={plant.id}>
              <div>{linkTo(plant.id)}</div>
              <Box sx={ONE_LINE} title={describePlant(plant)}>
                {describePlant(plant)}
              </Box>
            </Fragment>
          ))}
        </Box>
      </Box>
      {barred.length > 0 && (
        <Box role="note" aria-label="Cannot be parents" sx={{ flex: 2, minWidth: 0 }}>
          <Typography variant="h3" component="h2">
            <Link component="button" color="inherit" onClick={onBarred} sx={{ font: 'inherit', verticalAlign: 'top' }}>
              {countOf(
                plants.length - (byBar.get(null)?.length ?? 0),
                'plant cannot be a parent',
                'plants cannot be parents',
              )}
            </Link>
          </Typography>
          <Box sx={lines}>
            {barred.slice(0, MOST_LINES).map(([bar, [first, ...others]]) => {
              const text = `${others.length > 0 ? `and ${formatCount(others.length)} more: ` : ''}${bar}`;
              return (
                <Fragment key={bar}>
                  <div>{linkTo(first.id)}</div>
                  <Box sx={ONE_LINE} title={text}>
                    {text}
                  </Box>
                </Fragment>
              );
            })}
          </Box>
        </Box>
      )}
    </Paper>
  );
}
