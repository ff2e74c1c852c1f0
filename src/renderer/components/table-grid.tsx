import Box from '@mui/material/Box';
import { DataGrid, type DataGridProps, type GridColDef, type GridValidRowModel } from '@mui/x-data-grid';
import { type ReactNode, useMemo } from 'react';
import { GLOSSARY, type GlossaryKey } from '../text/glossary.ts';
import { PlantName } from './plant-name.tsx';
import { Term } from './term.tsx';

interface TableGridProps<Row extends GridValidRowModel> extends DataGridProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  /** In pixels. Without it the grid takes the height that its column has left. */
  height?: number;
  emptyText?: string;
}

const PAGE_SIZE = 100;
const LONG_WORD = /(\S{21,})/;

/** The grid would cut a cell's end, which is what tells names apart. So a word as long as only a name is loses its start. */
function Words({ text }: { text: string }): ReactNode {
  if (!text.includes(' ')) return <PlantName name={text} letters={Infinity} />;
  const parts = text.split(LONG_WORD);
  return (
    <span title={text}>
      {parts.map((part, at) => (at % 2 === 0 ? part : <PlantName key={at} name={part} letters={14} />))}
    </span>
  );
}

function withWords<Row extends GridValidRowModel>(column: GridColDef<Row>): GridColDef<Row> {
  return column.type === undefined
    ? { renderCell: ({ formattedValue }) => <Words text={`${formattedValue ?? ''}`} />, ...column }
    : column;
}

/** A sortable, filterable table. The footer appears only when there is a second page. */
export function TableGrid<Row extends GridValidRowModel>({
  label,
  height,
  emptyText = 'Nothing to show',
  columns: given,
  ...grid
}: TableGridProps<Row>): ReactNode {
  const columns = useMemo(() => given.map(withWords), [given]);
  return (
    <Box
      sx={{ position: 'relative', minWidth: 0, ...(height === undefined ? { flex: 1, minHeight: 200 } : { height }) }}
    >
      <Box sx={{ position: 'absolute', inset: 0 }}>
        <DataGrid<Row>
          aria-label={label}
          columns={columns}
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
