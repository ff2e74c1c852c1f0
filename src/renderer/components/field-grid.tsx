import Box from '@mui/material/Box';
import type { ReactNode } from 'react';

/** Fields in columns of one width. */
export function FieldGrid({ columns = 4, children }: { columns?: number; children: ReactNode }): ReactNode {
  const gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
  return (
    <Box sx={{ display: 'grid', gridTemplateColumns, columnGap: 2, rowGap: 1.5, pt: 1, alignItems: 'start' }}>
      {children}
    </Box>
  );
}
