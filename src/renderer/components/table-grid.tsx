import Box from '@mui/material/Box';
import { DataGrid, type DataGridProps, type GridColDef, type GridValidRowModel } from '@mui/x-data-grid';
import type { ReactNode } from 'react';
import { GLOSSARY, type GlossaryKey } from '../text/glossary.ts';
import { Term } from './term.tsx';

interface TableGridProps<Row extends GridValidRowModel> extends DataGridProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  /** In pixels. Without it the grid takes the height that its column has left. */
  height?: number;
  emptyText?: string;
}

const PAGE_SIZE = 100;

/** A sortable, filterable table. The footer appears only when there is a second page. */
export function TableGrid<Row extends GridValidRowModel>({
  label,
  height,
  emptyText = 'Nothing to show',
  ...grid
}: TableGridProps<Row>): ReactNode {
  return (
    <Box
      sx={{ position: 'relative', minWidth: 0, ...(height === undefined ? { flex: 1, minHeight: 200 } : { height }) }}
    >
      <Box sx={{ position: 'absolute', inset: 0 }}>
        <DataGrid<Row>
          aria-label={label}
          rowHeight={32}
          columnHeaderHeight={38}
          disableRowSelectionOnClick
          pageSizeOptions={[PAGE_SIZE]}
          hideFooter={(grid.rowCount ?? grid.rows?.length ?? 0) <= PAGE_SIZE}
          localeText={{ noRowsLabel: emptyText }}
          {...grid}
        />
      </Box>
    </Box>
  );
}

/** Spread into a column to head it with a word of the glossary. */
export function termHeader(
  name: GlossaryKey,
  headerName: string = GLOSSARY[name].label,
): Pick<GridColDef, 'headerName'> & { renderHeader: () => ReactNode } {
  return {
    headerName,
    renderHeader: (): ReactNode => (
      <Box sx={{ fontWeight: 600 }}>
        <Term name={name}>{headerName}</Term>
      </Box>
    ),
  };
}
