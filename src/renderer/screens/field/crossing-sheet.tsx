import Box from '@mui/material/Box';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { type FieldCross, progenyIds } from '../../../core/field/field-cross.ts';
import type { Season } from '../../../shared/api/field.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { describeFixing, type Restriction } from '../../../core/advice/crossing-plan/crossing-plan.ts';

const SHEET = {
  color: '#000',
  '& table': { width: '100%', borderCollapse: 'collapse', mt: 2, fontSize: '10pt' },
  '& th, & td': { border: '1px solid #000', px: 0.75, py: 0.5, textAlign: 'left', overflowWrap: 'break-word' },
  '& tbody tr': { height: '15mm', breakInside: 'avoid' },
  '& small': { display: 'block', fontWeight: 400 },
  '& small span': { whiteSpace: 'nowrap' },
};

function Parent({ id, restriction }: { id: string; restriction?: Restriction }): ReactNode {
  return (
    <td style={{ overflowWrap: 'anywhere' }}>
      <strong>{id}</strong>
      {restriction && <small>{restriction.replace('-', ' ')}</small>}
    </td>
  );
}

function Labels({ cross }: { cross: FieldCross }): ReactNode {
  const ids = progenyIds(cross);
  return (
    <small>
      <span>{ids[0]}</span> {ids.length > 1 && <span>to {ids.at(-1)}</span>}
    </small>
  );
}

/** What prints in place of the screen: the crosses to make, with room to write what happened. */
export function CrossingSheet({
  projectName,
  season,
  restrictions,
}: {
  projectName: string;
  season: Season;
  restrictions: Map<string, Restriction>;
}): ReactNode {
  const [openedAt] = useState(Date.now);
  return (
    <Box className="print-only" sx={SHEET}>
      <Typography variant="h1">Crossing sheet {season.name}</Typography>
      <Typography>
        {projectName}, {formatMoment(openedAt)}
      </Typography>
      <Typography variant="body2" sx={{ mt: 1 }}>
        Write the family on each tag and seed packet, and label the plants as in the last column.
        {season.crosses.some(({ spare }) => spare) && ' Make the spare too, and sow it only if another cross fails.'}
      </Typography>
      <Typography variant="body2" sx={{ mt: 2 }}>
        Pollinated by: ______________________________
      </Typography>
      <table>
        <thead>
          <tr>
            <th>Family</th>
            <th style={{ width: '18%' }}>Female ♀</th>
            <th style={{ width: '18%' }}>Male ♂</th>
            <th>Seeds wanted</th>
            <th style={{ width: '12%' }}>Date pollinated</th>
            <th>Flowers</th>
            <th>Seeds harvested</th>
            <th style={{ width: '20%' }}>Plant labels, notes</th>
          </tr>
        </thead>
        <tbody>
          {season.crosses.map((cross) => (
            <tr key={cross.family}>
              <th scope="row" style={{ whiteSpace: 'nowrap' }}>
                {cross.family}
                {cross.recipient !== undefined && <small>{cross.recipient}</small>}
                {cross.spare && <small>spare</small>}
                {describeFixing(cross) && <small>{describeFixing(cross)}</small>}
                {cross.status !== 'planned' && <small>{cross.status}</small>}
              </th>
              <Parent id={cross.female} restriction={restrictions.get(cross.female)} />
              {cross.female === cross.male ? (
                <td>{cross.doubledHaploid ? '' : 'self'}</td>
              ) : (
                <Parent id={cross.male} restriction={restrictions.get(cross.male)} />
              )}
              <td>{cross.seedsWanted}</td>
              <td />
              <td>{cross.pollinationsWanted && <small>of {cross.pollinationsWanted}</small>}</td>
              <td>{cross.seedsHarvested}</td>
              <td style={{ verticalAlign: 'top', overflowWrap: 'anywhere' }}>
                <Labels cross={cross} />
                {cross.note}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </Box>
  );
}
