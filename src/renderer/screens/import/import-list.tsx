import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import DownloadOutlined from '@mui/icons-material/DownloadOutlined';
import EditOutlined from '@mui/icons-material/EditOutlined';
import Alert from '@mui/material/Alert';
import Box from '@mui/material/Box';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Tooltip from '@mui/material/Tooltip';
import { type ReactNode, useState } from 'react';
import type { ListedImport } from '../../../shared/api/imports.ts';
import { download } from '../../api/download.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { FormDialog } from '../../components/form-dialog.tsx';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { Explained } from '../../components/term.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { useProject } from '../../components/use-project.ts';
import { formatMoment } from '../../../shared/text/dates.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { ChangeDialog } from './change-dialog.tsx';
import { ExchangeDialog } from './exchange-dialog.tsx';
import type { Previewing } from './use-preview.ts';
import { ExportDialog } from './export-dialog.tsx';
import { KIND_TITLES } from './kinds.ts';

function RemoveDialog({ file, onClose }: { file: ListedImport; onClose: () => void }): ReactNode {
  const noteChange = useChangeNotice();
  const warnings = useCall('imports.removalWarnings', { id: file.id }).data ?? [];
  const removing = useAction('imports.remove', {
    onSuccess: ({ changeId, summary }) => noteChange(`${summary}.`, changeId),
  });
  return (
    <FormDialog
      title={`Remove ${file.name}?`}
      submitLabel="Remove"
      maxWidth="xs"
      onSubmit={() => removing.mutateAsync({ id: file.id })}
      onClose={onClose}
    >
      {warnings.length > 0 && <Alert severity="warning">{warnings.join(' ')}</Alert>}
      Rankings and checks will no longer use it. Any targets that it brought stay in the goal. A backup is made first,
      and you can undo this in History.
    </FormDialog>
  );
}

interface ImportRowProps {
  file: ListedImport & { replaced: boolean };
  onChange: () => void;
  onRemove: () => void;
}

function ImportRow({ file, onChange, onRemove }: ImportRowProps): ReactNode {
  const original = useAction('imports.original', {
    changes: false,
    onSuccess: ({ bytes, name }) => download(bytes, name),
    onError: useNotices().notifyError,
  });
  return (
    <TableRow hover>
      <TableCell component="th" scope="row" sx={{ overflowWrap: 'anywhere' }}>
        {file.name}
      </TableCell>
      <TableCell>
        {file.asParents ? 'Parents' : file.retest ? 'More calls' : KIND_TITLES[file.kind]}
        {file.replaced && ', replaced'}
      </TableCell>
      <TableCell sx={{ overflowWrap: 'anywhere' }}>{file.batch}</TableCell>
      <TableCell>
        {file.summary}
        {file.warnings.length > 0 && ', '}
        {file.warnings.length > 0 && (
          <Box component="span" sx={{ color: 'warning.main' }}>
            <Explained meaning={file.warnings.join(' ')}>{countOf(file.warnings.length, 'warning')}</Explained>
          </Box>
        )}
      </TableCell>
      <TableCell sx={{ whiteSpace: 'nowrap' }}>{formatMoment(file.importedAt)}</TableCell>
      <TableCell align="right" sx={{ whiteSpace: 'nowrap', py: 0.25 }}>
        <Tooltip title="Change its role or name, or replace it" describeChild>
          <IconButton aria-label={`Change ${file.name}`} onClick={onChange}>
            <EditOutlined fontSize="small" />
          </IconButton>
        </Tooltip>
        {file.original !== null && (
          <Tooltip title="Save the file as it arrived" describeChild>
            <IconButton aria-label={`Save ${file.name}`} onClick={() => original.mutate({ id: file.id })}>
              <DownloadOutlined fontSize="small" />
            </IconButton>
          </Tooltip>
        )}
        <Tooltip title="Remove from the project" describeChild>
          <IconButton aria-label={`Remove ${file.name}`} onClick={onRemove}>
            <DeleteOutlined fontSize="small" />
          </IconButton>
        </Tooltip>
      </TableCell>
    </TableRow>
  );
}

export function ImportList(previewing: Pick<Previewing, 'add' | 'read'>): ReactNode {
  const { batches } = useProject();
  const imports = useCall('imports.list');
  const [removed, setRemoved] = useState<ListedImport | null>(null);
  const [changed, setChanged] = useState<ListedImport | null>(null);
  const [exchanging, setExchanging] = useState(false);
  const [exporting, setExporting] = useState(false);
  if (imports.error) return <ErrorState error={imports.error} />;
  if (imports.data === undefined) return <LoadingState />;
  const ranked = batches.findLast(({ retest }) => !retest);
  return (
    <>
      {imports.data.length === 0 ? (
        <EmptyState title="Nothing imported yet">
          A ranking needs genotypes and a map. Include the parents among the genotypes. A pedigree is optional, and
          makes the inference surer.
        </EmptyState>
      ) : (
        <Section
          title="In this project"
          lead={
            ranked &&
            `Crosses are ranked among the ${countOf(ranked.plants, 'plant')} of the latest generation, ${ranked.name}.`
          }
          actions={
            batches.length > 0 && (
              <>
                <Button onClick={() => setExchanging(true)}>Exchange samples…</Button>
                <Button variant="outlined" onClick={() => setExporting(true)}>
                  Export genotypes…
                </Button>
              </>
            )
          }
        >
          <Table aria-label="Imported files">
            <TableHead>
              <TableRow>
                {['File', 'Kind', 'Generation', 'Holds', 'Imported'].map((heading) => (
                  <TableCell key={heading}>{heading}</TableCell>
                ))}
                <TableCell align="right">Actions</TableCell>
              </TableRow>
            </TableHead>
            <TableBody>
              {imports.data.toReversed().map((file) => (
                <ImportRow
                  key={file.id}
                  file={file}
                  onChange={() => setChanged(file)}
                  onRemove={() => setRemoved(file)}
                />
              ))}
            </TableBody>
          </Table>
        </Section>
      )}
      {removed && <RemoveDialog file={removed} onClose={() => setRemoved(null)} />}
      {changed && (
        <ChangeDialog file={changed} imports={imports.data} {...previewing} onClose={() => setChanged(null)} />
      )}
      {exchanging && <ExchangeDialog onClose={() => setExchanging(false)} />}
      {exporting && <ExportDialog onClose={() => setExporting(false)} />}
    </>
  );
}
