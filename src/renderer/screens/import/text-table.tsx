import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';

interface TextTableProps {
  title: string;
  header: string[];
  rows: string[][];
}

export function TextTable({ title, header, rows }: TextTableProps): ReactNode {
  if (rows.length === 0) return null;
  return (
    <>
      <Typography variant="h3" sx={{ mt: 0.5 }}>
        {title}
      </Typography>
      <TableContainer tabIndex={0} sx={{ maxHeight: 300, border: 1, borderColor: 'divider', borderRadius: 1 }}>
        <Table stickyHeader aria-label={title} sx={{ 'td, th': { px: 1, py: 0.25, whiteSpace: 'nowrap' } }}>
          <TableHead>
            <TableRow>
              {header.map((heading, column) => (
                <TableCell key={column}>{heading}</TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {rows.map((cells, row) => (
              <TableRow key={row}>
                {cells.map((cell, column) => (
                  <TableCell key={column}>{cell}</TableCell>
                ))}
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </TableContainer>
    </>
  );
}
