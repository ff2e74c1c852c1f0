import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import type { Retest } from '../../../core/advice/retests.ts';
import { PlantName } from '../../components/plant-name.tsx';
import { Explained } from '../../components/term.tsx';
import { formatPercent, formatRisk } from '../../../core/text/numbers.ts';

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
            <TableCell>
              <PlantName name={plant} />
            </TableCell>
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
