import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import EditOutlined from '@mui/icons-material/EditOutlined';
import WarningAmber from '@mui/icons-material/WarningAmber';
import Box from '@mui/material/Box';
import IconButton from '@mui/material/IconButton';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import type { Goal } from '../../../core/goal/goal.ts';
import type { Flank, GoalLayout, TargetPlace } from '../../../core/statistics/goal-layout.ts';
import { Explained, Term } from '../../components/term.tsx';
import { formatCm } from '../../../core/text/numbers.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';
import type { ListedTarget } from '../../../core/formats/input-file.ts';

interface TargetTableProps {
  goal: Goal;
  layout: GoalLayout;
  onEdit: (name: string) => void;
  onRemove: (name: string) => void;
}

const tenths = (valueCm: number): number => Math.round(10 * valueCm) / 10;

function FlankDistance({ flank, side }: { flank: Flank; side: string }): ReactNode {
  const distance = formatCm(flank.distanceCm);
  const meaning =
    flank.marker === null
      ? `No marker tells donor from recipient in the ${distance} to the ${side} end of the chromosome.`
      : `${flank.marker}, ${distance} to the ${side}.`;
  return (
    <Box component="span" sx={flank.tooFar ? { color: 'warning.main', fontWeight: 600 } : {}}>
      {flank.tooFar && <WarningAmber titleAccess="Too far" sx={{ fontSize: 14, verticalAlign: -2, mr: 0.25 }} />}
      <Explained meaning={meaning}>{flank.marker === null ? 'none' : tenths(flank.distanceCm)}</Explained>
    </Box>
  );
}

function PlaceCells({
  target,
  place,
  layout,
  hasWindows,
}: {
  hasWindows: boolean;
  target: ListedTarget;
  place: TargetPlace;
  layout: GoalLayout;
}): ReactNode {
  const { startCm, endCm, window, flanks } = place;
  const chromosome = layout.chromosomes[place.chromosome];
  return (
    <>
      <TableCell>{chromosome.name}</TableCell>
      <TableCell>
        {startCm === endCm ? tenths(startCm) : `${tenths(startCm)}–${tenths(endCm)}`}
        {target.megabases && (
          <Box sx={{ typography: 'caption', color: 'text.secondary' }}>
            {[...new Set(target.megabases)].join('–')} Mb
          </Box>
        )}
      </TableCell>
      <TableCell sx={{ overflowWrap: 'anywhere', minWidth: 72, '&&': { whiteSpace: 'normal' } }}>
        {target.avoid && <strong>not </strong>}
        {target.kind === 'allele' ? `allele ${target.allele}` : `from ${target.sources.join(' or ')}`}
        {target.priority === 'optional' && (
          <Box sx={{ typography: 'caption', color: 'text.secondary' }}>
            <Term name="optionalTarget">optional</Term>
            {(target.weight ?? 1) !== 1 && `, weight ${target.weight}`}
          </Box>
        )}
      </TableCell>
      {hasWindows && (
        <>
          <TableCell>
            {chromosome.background && !target.avoid ? `${tenths(window.leftCm)} | ${tenths(window.rightCm)}` : '–'}
          </TableCell>
          <TableCell>
            {flanks === null ? (
              '–'
            ) : (
              <>
                <FlankDistance flank={flanks.left} side="left" /> | <FlankDistance flank={flanks.right} side="right" />
              </>
            )}
          </TableCell>
        </>
      )}
    </>
  );
}

export function TargetTable({ goal, layout, onEdit, onRemove }: TargetTableProps): ReactNode {
  const hasWindows = goal.recipient !== null && goal.background !== 'none';
  return (
    <TableContainer sx={{ flex: 1, minHeight: 0 }}>
      <Table stickyHeader aria-label="Targets" sx={{ 'td, th': { px: 0.75, py: 0.25 }, td: { whiteSpace: 'nowrap' } }}>
        <TableHead>
          <TableRow>
            <TableCell>Target</TableCell>
            <TableCell>Chr.</TableCell>
            <TableCell>cM</TableCell>
            <TableCell>Wanted</TableCell>
            {hasWindows && (
              <>
                <TableCell>
                  <Term name="window">Window</Term>
                </TableCell>
                <TableCell>
                  <Term name="flankingMarker">Flanks</Term>
                </TableCell>
              </>
            )}
            <TableCell align="right">Edit</TableCell>
          </TableRow>
        </TableHead>
        <TableBody>
          {listTargets(goal).map((target, index) => {
            const { place, fault } = layout.targets[index];
            return (
              <TableRow key={index} hover>
                <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere', minWidth: 96 }}>
                  {target.name}
                  {target.kind !== 'interval' && target.marker !== target.name && (
                    <Box sx={{ typography: 'caption', color: 'text.secondary' }}>{target.marker}</Box>
                  )}
                </TableCell>
                {place === null ? (
                  <TableCell colSpan={hasWindows ? 5 : 3} sx={{ color: 'error.main', '&&': { whiteSpace: 'normal' } }}>
                    {fault}
                  </TableCell>
                ) : (
                  <PlaceCells target={target} place={place} layout={layout} hasWindows={hasWindows} />
                )}
                <TableCell align="right" sx={{ '&&': { whiteSpace: 'normal' } }}>
                  <IconButton aria-label={`Edit ${target.name}`} onClick={() => onEdit(target.name)}>
                    <EditOutlined fontSize="small" />
                  </IconButton>
                  <IconButton aria-label={`Remove ${target.name}`} onClick={() => onRemove(target.name)}>
                    <DeleteOutlined fontSize="small" />
                  </IconButton>
                </TableCell>
              </TableRow>
            );
          })}
        </TableBody>
      </Table>
    </TableContainer>
  );
}
