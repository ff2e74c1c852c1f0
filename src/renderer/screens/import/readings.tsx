import WarningAmber from '@mui/icons-material/WarningAmber';
import MenuItem from '@mui/material/MenuItem';
import Select from '@mui/material/Select';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import { type ReadingChoices, withAnswer } from '../../../core/formats/choices.ts';
import type { Reading, ReadingReport } from '../../../core/formats/input-file.ts';
import { Term } from '../../components/term.tsx';
import { formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { NameList } from './name-list.tsx';

interface ReadingsProps {
  report: ReadingReport;
  choices: ReadingChoices;
  onChoose: (parts: ReadingChoices) => void;
}

function ReadingRow({ reading, choices, onChoose }: Omit<ReadingsProps, 'report'> & { reading: Reading }): ReactNode {
  const { label, value, reason, doubtful, choice, taken, options = [] } = reading;
  return (
    <TableRow>
      <TableCell component="th" scope="row">
        {label}
      </TableCell>
      <TableCell sx={{ width: '42%' }}>
        {choice !== undefined && options.length > 1 && options.some((option) => option.value === taken) ? (
          <Select
            variant="standard"
            value={taken}
            displayEmpty
            onChange={({ target }) => onChoose(withAnswer(choices, reading, target.value))}
            inputProps={{ 'aria-label': label }}
            sx={{ font: 'inherit', '&& .MuiSelect-select': { whiteSpace: 'normal', pb: 0.25 } }}
          >
            {options.map((option) => (
              <MenuItem key={option.value} value={option.value}>
                {option.label}
              </MenuItem>
            ))}
          </Select>
        ) : (
          value
        )}
      </TableCell>
      <TableCell sx={doubtful ? { color: 'warning.main', fontWeight: 600 } : { color: 'text.secondary' }}>
        {doubtful && <WarningAmber titleAccess="Please check:" sx={{ fontSize: 16, verticalAlign: -3, mr: 0.5 }} />}
        {reason}
      </TableCell>
    </TableRow>
  );
}

function Fact({ label, children }: { label: ReactNode; children: ReactNode }): ReactNode {
  return (
    <TableRow>
      <TableCell component="th" scope="row">
        {label}
      </TableCell>
      <TableCell colSpan={2}>{children}</TableCell>
    </TableRow>
  );
}

export function Readings({ report, choices, onChoose }: ReadingsProps): ReactNode {
  const { readings, counts, missingCodes, columnsLeftOut, controls } = report;
  const cells = counts === null ? 0 : counts.samples * counts.markers;
  return (
    <Table
      aria-label="How it was read"
      sx={{ 'td, th': { px: 0.75, py: 0.5, overflowWrap: 'anywhere' }, th: { width: 150, fontWeight: 600 } }}
    >
      <TableBody>
        {readings.map((reading, index) => (
          <ReadingRow key={index} reading={reading} choices={choices} onChoose={onChoose} />
        ))}
        {counts !== null && cells > 0 && (
          <Fact label={<Term name="call">Calls</Term>}>
            {formatCount(cells)} in all: {formatCount(counts.missingCalls)} missing (
            {formatPercent(counts.missingCalls / cells)}), {formatCount(counts.heterozygousCalls)} heterozygous (
            {formatPercent(counts.heterozygousCalls / cells)})
          </Fact>
        )}
        {missingCodes.length > 0 && (
          <Fact label="Read as missing">
            <NameList
              names={missingCodes.map(
                ({ code, count }) => `${code === '' ? 'empty cells' : `“${code}”`} (${formatCount(count)})`,
              )}
            />
          </Fact>
        )}
        {columnsLeftOut.length > 0 && (
          <Fact label="Columns left out">
            <NameList names={columnsLeftOut} />
          </Fact>
        )}
        {controls.length > 0 && (
          <Fact
            label={
              <>
                <Term name="control">Controls</Term> set aside
              </>
            }
          >
            <NameList names={controls} />
          </Fact>
        )}
      </TableBody>
    </Table>
  );
}
