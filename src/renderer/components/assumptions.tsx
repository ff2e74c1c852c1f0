import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import { ScreenButton } from '../navigation/screen-link.tsx';

/** What inference had to take for granted: the first line, and all of them on request. */
export function Assumptions({ assumptions }: { assumptions: string[] }): ReactNode {
  const [open, setOpen] = useState(false);
  if (assumptions.length === 0) return null;
  const action = (
    <>
      <Button color="inherit" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? 'Show less' : assumptions.length > 1 ? `Show all ${assumptions.length}` : 'Show more'}
      </Button>
      {open && (
        <ScreenButton to="project" color="inherit">
          Settings
        </ScreenButton>
      )}
    </>
  );
  return (
    <Alert
      severity="info"
      role="note"
      aria-label="Assumptions"
      action={action}
      sx={{ py: 0 }}
      slotProps={{ action: { sx: { pt: 0.25 } } }}
    >
      {open ? (
        <Box component="ul" sx={{ m: 0, pl: 2 }}>
          {assumptions.map((assumption) => (
            <li key={assumption}>{assumption}</li>
          ))}
        </Box>
      ) : (
        <Box sx={{ whiteSpace: 'nowrap', overflow: 'hidden', textOverflow: 'ellipsis' }}>{assumptions[0]}</Box>
      )}
    </Alert>
  );
}
