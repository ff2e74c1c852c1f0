import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { PlantName } from '../../components/plant-name.tsx';

const MOST_NAMED_PLANTS = 50;
const SMALL = { fontSize: '0.65rem', lineHeight: 1, color: 'text.secondary' };

/** Frames the PCV map with its order, and with the plants' names where the rows are high enough. */
export function MapAxes({ plantIds, children }: { plantIds: string[]; children: ReactNode }): ReactNode {
  const order = { ...SMALL, fontSize: '0.75rem', display: 'flex', justifyContent: 'space-between' };
  const ends = (
    <>
      <span>Highest GEBV</span>
      <span>Lowest</span>
    </>
  );
  const names = (
    <Box
      sx={{
        ...SMALL,
        display: 'grid',
        gridAutoRows: 'minmax(0, 1fr)',
        placeItems: 'center end',
        height: 0,
        minHeight: '100%',
      }}
    >
      {plantIds.map((id) => (
        <PlantName key={id} name={id} letters={20} />
      ))}
    </Box>
  );
  return (
    <Box sx={{ display: 'grid', gridTemplateColumns: 'auto auto', gap: 0.5, flexShrink: 0 }}>
      <Box sx={{ ...order, gridColumn: 2 }}>{ends}</Box>
      {plantIds.length <= MOST_NAMED_PLANTS ? names : <Box sx={{ ...order, writingMode: 'vertical-rl' }}>{ends}</Box>}
      {children}
    </Box>
  );
}
