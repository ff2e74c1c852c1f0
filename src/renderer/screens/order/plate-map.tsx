import Box from '@mui/material/Box';
import Pagination from '@mui/material/Pagination';
import type { ReactNode } from 'react';
import { PLATE_ROWS, type Well, wellName } from '../../../core/advice/orders/plates.ts';
import { WELLS_PER_PLATE } from '../../../core/advice/orders/prices.ts';
import { PlantName } from '../../components/plant-name.tsx';
import { Section } from '../../components/section.tsx';
import { useKept } from '../../components/use-kept.ts';

const COLUMNS = Array.from({ length: WELLS_PER_PLATE / PLATE_ROWS.length }, (_, column) => column);

/** Controls differ in type as well as in shade, so that they show on a grey printer. */
const TABLE = {
  width: '100%',
  tableLayout: 'fixed',
  borderSpacing: '2px',
  fontSize: '0.68rem',
  lineHeight: 1.1,
  textAlign: 'center',
  '& th': { color: 'text.secondary', fontWeight: 600 },
  '& td': { height: 27, p: '1px', border: 1, borderColor: 'divider', borderRadius: 1 },
  '& .plant': { bgcolor: 'action.selected' },
  '& .founder': { fontWeight: 700, borderColor: 'text.primary' },
  '& .blank': { fontStyle: 'italic', borderColor: 'text.primary', borderStyle: 'dashed' },
};

export function PlateMap({ wells, isKept }: { wells: Well[]; isKept: boolean }): ReactNode {
  const numbers = [...new Set(wells.map((each) => each.plate))];
  const plates = numbers.length;
  const [chosen, setChosen] = useKept('plate', 1);
  const page = Math.min(chosen, plates);
  const plate = numbers[page - 1];
  const byName = new Map(wells.filter((each) => each.plate === plate).map((each) => [each.well, each]));
  const pages = (
    <Pagination size="small" aria-label="Plates" count={plates} page={page} onChange={(_, next) => setChosen(next)} />
  );
  return (
    <Section
      title={numbers.at(-1) === 1 ? 'Plate' : `Plate ${plate} of ${numbers.at(-1)}`}
      lead={`${isKept ? 'As exported: these wells stay as they are' : 'Filled column by column'}. Founders, in bold, are controls, and NTC wells get no DNA.`}
      actions={plates > 1 && pages}
    >
      <Box component="table" aria-label={`Wells of plate ${plate}`} sx={TABLE}>
        <thead>
          <tr>
            <th scope="col" style={{ width: 26 }}>
              Row
            </th>
            {COLUMNS.map((column) => (
              <th key={column} scope="col">
                {column + 1}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...PLATE_ROWS].map((letter, row) => (
            <tr key={letter}>
              <th scope="row">{letter}</th>
              {COLUMNS.map((column) => {
                const well = byName.get(wellName(column * PLATE_ROWS.length + row));
                return (
                  <td key={column} className={well?.content}>
                    {well && <PlantName name={well.id} tight />}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </Box>
    </Section>
  );
}
