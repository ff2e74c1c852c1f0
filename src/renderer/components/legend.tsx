import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';

export interface LegendItem {
  colour: string;
  label: ReactNode;
}

export function Legend({ items }: { items: LegendItem[] }): ReactNode {
  return (
    <Stack direction="row" sx={{ columnGap: 2, flexWrap: 'wrap', typography: 'caption' }}>
      {items.map(({ colour, label }, index) => (
        <Stack key={index} direction="row" sx={{ gap: 0.75, alignItems: 'center' }}>
          <Box
            sx={{ width: 12, height: 12, borderRadius: 0.5, bgcolor: colour, border: 1, borderColor: 'text.disabled' }}
          />
          {label}
        </Stack>
      ))}
    </Stack>
  );
}
