import WarningAmber from '@mui/icons-material/WarningAmber';
import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { formatRisk } from '../../../core/text/numbers.ts';

const WORRYING_RISK = 0.02;

export function LossRisk({ risk }: { risk: number }): ReactNode {
  if (risk < WORRYING_RISK) return formatRisk(risk);
  return (
    <Box component="span" sx={{ color: 'warning.main', fontWeight: 600, whiteSpace: 'nowrap' }}>
      <WarningAmber fontSize="inherit" titleAccess="High" sx={{ verticalAlign: '-0.15em', mr: 0.5 }} />
      {formatRisk(risk)}
    </Box>
  );
}
