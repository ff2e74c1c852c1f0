import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import { type ReactNode, useState } from 'react';
import { ScreenButton } from '../navigation/screen-link.tsx';

/** What inference had to take for granted. Of several, the first line, and all of them on request. */
export function Assumptions({ assumptions }: { assumptions: string[] }): ReactNode {
  const [expanded, setExpanded] = useState(false);
  if (assumptions.length === 0) return null;
  const several = assumptions.length > 1;
  const action = (
    <>
      {several && (
        <Button color="inherit" aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
          {expanded ? 'Show less' : `Show all ${assumptions.length}`}
        </Button>
      )}
      {(expanded || !several) && (
        <>
          <ScreenButton to="goal" color="inherit">
            Goal
          </ScreenButton>
          <ScreenButton to="project" color="inherit">
            Settings
          </ScreenButton>
        </>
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
      {!several ? (
        assumptions[0]
      ) : expanded ? (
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
