import Paper from '@mui/material/Paper';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';

/** One headline number. Set several in a row, where they share the width. */
export function Figure({ label, value, note }: { label: ReactNode; value: ReactNode; note?: ReactNode }): ReactNode {
  const quiet = { color: 'text.secondary', overflowWrap: 'anywhere' };
  return (
    <Paper variant="outlined" sx={{ px: 1.5, py: 1, flex: 1, minWidth: 0 }}>
      <Typography variant="body2" component="div" sx={quiet}>
        {label}
      </Typography>
      <Typography component="div" sx={{ fontSize: '1.25rem', fontWeight: 600 }}>
        {value}
      </Typography>
      {note !== undefined && (
        <Typography variant="caption" component="div" sx={quiet}>
          {note}
        </Typography>
      )}
    </Paper>
  );
}
