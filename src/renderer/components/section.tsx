import Box from '@mui/material/Box';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import type { SxProps, Theme } from '@mui/material/styles';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';

interface SectionProps {
  title: ReactNode;
  lead?: ReactNode;
  actions?: ReactNode;
  children?: ReactNode;
  sx?: SxProps<Theme>;
}

/** A titled card within a screen. */
export function Section({ title, lead, actions, children, sx = [] }: SectionProps): ReactNode {
  const card = { p: 1.5, display: 'flex', flexDirection: 'column', gap: 1, minWidth: 0 };
  return (
    <Paper component="section" variant="outlined" sx={[card, ...(Array.isArray(sx) ? sx : [sx])]}>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'flex-start' }}>
        <Box sx={{ flex: 1, minWidth: 0 }}>
          <Typography variant="h2" sx={{ overflowWrap: 'anywhere' }}>
            {title}
          </Typography>
          {lead !== undefined && (
            <Typography variant="body2" component="div" sx={{ color: 'text.secondary' }}>
              {lead}
            </Typography>
          )}
        </Box>
        <Stack direction="row" className="no-print" sx={{ gap: 1, alignItems: 'center' }}>
          {actions}
        </Stack>
      </Stack>
      {children}
    </Paper>
  );
}
