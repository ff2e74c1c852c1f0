import Button from '@mui/material/Button';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import { writeCsv } from '../../../core/formats/export/csv.ts';
import type { Retest } from '../../../core/inference/retests.ts';
import { download } from '../../api/download.ts';
import { Section } from '../../components/section.tsx';
import { Explained } from '../../components/term.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { formatPercent } from '../../text/numbers.ts';

const TITLE = 'Calls worth retesting';

export function RetestList({ retests, season }: { retests: Retest[]; season: string }): ReactNode {
  if (retests.length === 0)
    return <Section title={TITLE} lead="None: no call of these parents is in enough doubt to matter." />;
  const list = { header: ['id', 'marker'], rows: retests.map(({ plant, marker }) => [plant, marker]) };
  return (
    <Section
      title={TITLE}
      lead="Most useful first. The plan follows any that the lab repeats before you pollinate."
      actions={
        <>
          <Button onClick={() => download(writeCsv(list), `${season}-retests.csv`)}>List for the lab</Button>
          <ScreenButton to="import" parameters={{ kind: 'retest' }}>
            Import the retest
          </ScreenButton>
        </>
      }
    >
      <Table aria-label={TITLE} sx={{ '& .MuiTableCell-root': { px: 1, py: 0.5 } }}>
        <TableHead>
          <TableRow>
            <TableCell>Plant</TableCell>
            <TableCell>Marker</TableCell>
            <TableCell>Bears on</TableCell>
            <TableCell>Lab’s call</TableCell>
            <TableCell>Likeliest</TableCell>
            <TableCell align="right">
              <Explained meaning="The probability that the plant’s true genotype is not the likeliest one.">
                Doubt
              </Explained>
            </TableCell>
            <TableCell align="right">
              <Explained meaning="The part of a cross’s loss risk that the retest could settle.">
                Risk at stake
              </Explained>
            </TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {retests.map(({ plant, marker, target, call, likeliest, doubt, lossRisk }) => (
            <TableRow key={JSON.stringify([plant, marker])}>
              <TableCell>{plant}</TableCell>
              <TableCell>{marker}</TableCell>
              <TableCell>{target === null ? 'background' : `target ${target}`}</TableCell>
              <TableCell>{call === '' ? 'missing' : call}</TableCell>
              <TableCell>{likeliest}</TableCell>
              <TableCell align="right">{formatPercent(doubt)}</TableCell>
              <TableCell align="right">{formatPercent(lossRisk)}</TableCell>
            </TableRow>
          ))}
        </TableBody>
      </Table>
    </Section>
  );
}
