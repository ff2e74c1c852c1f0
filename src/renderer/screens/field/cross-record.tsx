import Alert from '@mui/material/Alert';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableContainer from '@mui/material/TableContainer';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import type { ReactNode } from 'react';
import { CROSS_STATUSES } from '../../../core/field/field-cross.ts';
import type { Season } from '../../../shared/api/field.ts';
import { useAction } from '../../api/hooks.ts';
import { FileButton } from '../../components/file-drop.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { ErrorState } from '../../components/states.tsx';
import { Explained } from '../../components/term.tsx';
import { countOf } from '../../../core/text/numbers.ts';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { AddCrossButton } from './add-cross.tsx';
import { CrossRow } from './cross-row.tsx';

const PLANTS_MEANING = 'How many plants get an id and a place on the lab’s list, if the harvest allows.';

export function CrossRecord({ season }: { season: Season }): ReactNode {
  const { notifyError } = useNotices();
  const notify = useChangeNotice();
  const remove = useAction('field.removeCross', {
    onSuccess: ({ changeId }) => notify('The cross is removed.', changeId),
    onError: notifyError,
  });
  const intercross = useAction('field.importIntercross');
  const importExport = async ([file]: File[]): Promise<void> =>
    intercross.mutate({ season: season.name, name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  const tally = CROSS_STATUSES.flatMap((status) => {
    const { length } = season.crosses.filter((cross) => cross.status === status);
    return length === 0 ? [] : [`${length} ${status}`];
  });
  const spares = season.crosses.filter(({ spare }) => spare).length;
  const recorded = intercross.data;
  return (
    <Section
      title={`Crosses of ${season.name}`}
      lead={`${tally.join(', ')}${spares > 0 ? `, including ${countOf(spares, 'spare')}` : ''}`}
      actions={
        <>
          <AddCrossButton season={season} />
          <FileButton
            label="Read an Intercross export"
            variant="outlined"
            disabled={intercross.isPending}
            onFiles={(files) => void importExport(files).catch(notifyError)}
          />
        </>
      }
    >
      {intercross.isError && <ErrorState error={intercross.error} title="Nothing was recorded" />}
      {recorded && (
        <Alert
          severity={recorded.notes.length > 0 || recorded.crosses === 0 ? 'warning' : 'success'}
          onClose={intercross.reset}
        >
          Recorded {countOf(recorded.pollinations, 'pollination')} of {countOf(recorded.crosses, 'cross', 'crosses')}.
          {recorded.notes.map((note) => (
            <div key={note}>{note}</div>
          ))}
        </Alert>
      )}
      {/* The files below stay in sight however many crosses there are. */}
      <TableContainer sx={{ maxHeight: 'max(240px, 100vh - 340px)' }}>
        <Table
          stickyHeader
          aria-label={`Crosses of ${season.name}`}
          sx={{
            '& .MuiTableCell-root': { px: 1, py: 0.5 },
            '& thead .MuiTableCell-root': { bgcolor: 'background.paper' },
          }}
        >
          <TableHead>
            <TableRow>
              <TableCell>Family</TableCell>
              <TableCell>Female</TableCell>
              <TableCell>Male</TableCell>
              <TableCell width={200}>Status</TableCell>
              <TableCell width={72} align="right">
                Seeds wanted
              </TableCell>
              <TableCell width={92}>Seeds harvested</TableCell>
              <TableCell width={84}>
                <Explained meaning={PLANTS_MEANING}>Plants to grow</Explained>
              </TableCell>
              <TableCell width="18%">Note</TableCell>
              <TableCell width={76} component="td" />
            </TableRow>
          </TableHead>
          <TableBody>
            {season.crosses.map((cross) => (
              <CrossRow key={cross.family} cross={cross} onRemove={() => remove.mutate({ family: cross.family })} />
            ))}
          </TableBody>
        </Table>
      </TableContainer>
    </Section>
  );
}
