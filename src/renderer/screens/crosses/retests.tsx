import Button from '@mui/material/Button';
import Dialog from '@mui/material/Dialog';
import DialogActions from '@mui/material/DialogActions';
import DialogContent from '@mui/material/DialogContent';
import DialogTitle from '@mui/material/DialogTitle';
import Stack from '@mui/material/Stack';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import { type ReactNode, useId } from 'react';
import { listNames } from '../../../core/text/names.ts';
import type { Retest } from '../../../core/advice/retests.ts';
import type { Pair } from '../../../shared/api/crosses.ts';
import { call } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ExportMenu } from '../../components/export-menu.tsx';
import { Explained } from '../../components/term.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { formatPercent, formatRisk } from '../../../core/text/numbers.ts';
import { nameCross } from './cross-words.ts';

export function RetestTable({ retests }: { retests: Retest[] }): ReactNode {
  return (
    <Table aria-label="Calls to retest" sx={{ '& td, & th': { px: 0.75, overflowWrap: 'break-word' } }}>
      <TableHead>
        <TableRow>
          <TableCell>Plant</TableCell>
          <TableCell>Marker</TableCell>
          <TableCell>Reported</TableCell>
          <TableCell>Likeliest</TableCell>
          <TableCell align="right">
            <Explained meaning="The probability that the plant’s genotype here is not the likeliest one.">
              Doubt
            </Explained>
          </TableCell>
          <TableCell align="right">
            <Explained meaning="The part of the cross’s loss risk that this retest could settle. Where it is tiny, the call bears mainly on how good the cross is.">
              Risk
            </Explained>
          </TableCell>
        </TableRow>
      </TableHead>
      <TableBody>
        {retests.map(({ plant, marker, target, call, untested, likeliest, doubt, lossRisk }, index) => (
          <TableRow key={index}>
            <TableCell sx={{ whiteSpace: 'nowrap' }}>{plant}</TableCell>
            <TableCell>
              {target === null ? marker : target === marker ? `${marker} (target)` : `${marker} (${target})`}
            </TableCell>
            <TableCell>{untested ? 'not tested' : call || 'missing'}</TableCell>
            <TableCell>{likeliest}</TableCell>
            <TableCell align="right">{formatPercent(doubt)}</TableCell>
            <TableCell align="right">{formatRisk(lossRisk)}</TableCell>
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}

/** The parents' most doubtful calls, whatever a retest would cost, with the way to the lab and back. */
export function Retests({ pairs, limit }: { pairs: Pair[]; limit: number }): ReactNode {
  const query = { crosses: pairs.map(({ parent1, parent2 }) => ({ parent1, parent2 })), limit };
  return (
    <Awaited call={useCall('ranking.retests', query)} label="Weighing the calls">
      {(retests) =>
        retests.length === 0 ? (
          <Typography>No call of these parents is in doubt.</Typography>
        ) : (
          <>
            <RetestTable retests={retests} />
            <Stack direction="row" className="no-print" sx={{ gap: 1, mt: 0.5 }}>
              <ExportMenu
                label="Download the list"
                fileName="retests"
                write={(format) => call('crosses.exportRetests', { ...query, format })}
              />
              <ScreenButton to="import" parameters={{ kind: 'retest' }}>
                Import the retest
              </ScreenButton>
            </Stack>
          </>
        )
      }
    </Awaited>
  );
}

const MOST_RETESTS = 20;

export function RetestsDialog({ pairs, onClose }: { pairs: Pair[]; onClose: () => void }): ReactNode {
  const titleId = useId();
  return (
    <Dialog open onClose={onClose} fullWidth maxWidth="md" aria-labelledby={titleId}>
      <DialogTitle id={titleId}>Calls to retest</DialogTitle>
      <DialogContent>
        <Typography sx={{ color: 'text.secondary', mb: 1 }}>
          For {listNames(pairs.map(nameCross))}: the pinned crosses, or the best one while none is pinned. These are
          their most doubtful calls, and Lab order says which are worth the price of a retest. Importing the lab’s
          answer updates the ranking.
        </Typography>
        <Retests pairs={pairs} limit={MOST_RETESTS} />
      </DialogContent>
      <DialogActions>
        <Button onClick={onClose}>Close</Button>
      </DialogActions>
    </Dialog>
  );
}
