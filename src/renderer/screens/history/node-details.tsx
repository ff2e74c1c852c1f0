import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import Link from '@mui/material/Link';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { DrawnNode } from '../../../core/pedigree/drawing.ts';
import { Section } from '../../components/section.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { formatCount } from '../../../core/text/numbers.ts';
import { PlantName } from '../../components/plant-name.tsx';

const MOST_LISTED = 300;

interface NodeDetailsProps {
  node: DrawnNode;
  followed: string | null;
  /** Null for the whole pedigree. */
  onFollow: (plant: string | null) => void;
}

export function NodeDetails({ node, followed, onFollow }: NodeDetailsProps): ReactNode {
  const { kind, plants, descent, imports, lines } = node;
  return (
    <Section
      title={kind === 'plant' ? plants[0] : lines[0]}
      lead={kind === 'family' ? lines[1] : undefined}
      sx={{ width: 250, flexShrink: 0, overflowWrap: 'anywhere' }}
    >
      <Typography variant="body2">
        {descent === null ? 'No parents are recorded.' : `Recorded as ${descent}.`}
      </Typography>
      <Typography variant="body2">
        {imports.length === 0 ? 'Not genotyped.' : `Calls in ${listNames(imports)}.`}
      </Typography>
      {kind === 'plant' ? (
        <>
          <Button variant="outlined" onClick={() => onFollow(plants[0] === followed ? null : plants[0])}>
            {plants[0] === followed ? 'Show the whole pedigree' : 'Show only its line'}
          </Button>
          {imports.length > 0 && (
            <ScreenButton to="population" parameters={{ plant: plants[0] }}>
              See its genotype
            </ScreenButton>
          )}
        </>
      ) : (
        <Box sx={{ overflow: 'auto', display: 'grid', justifyItems: 'start', typography: 'body2' }}>
          {plants.slice(0, MOST_LISTED).map((plant) => (
            <Link key={plant} component="button" onClick={() => onFollow(plant)} sx={{ py: 0.4, textAlign: 'left' }}>
              <PlantName name={plant} />
            </Link>
          ))}
          {plants.length > MOST_LISTED && `and ${formatCount(plants.length - MOST_LISTED)} more`}
        </Box>
      )}
    </Section>
  );
}
