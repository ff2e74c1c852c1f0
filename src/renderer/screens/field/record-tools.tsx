import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import type { FieldFileKind } from '../../../core/field/field-cross.ts';
import { listNames } from '../../../core/text/names.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useAction } from '../../api/hooks.ts';
import { FileButton } from '../../components/file-drop.tsx';
import { useIfValid } from '../../components/form.tsx';
import { useNotices } from '../../components/notices.tsx';
import { ErrorState } from '../../components/states.tsx';
import { useChangeNotice } from '../../components/use-change-notice.ts';
import { RenameSeasonButton } from './rename-season.tsx';
import { useFieldFile } from './use-field-file.ts';
import type { SeasonView } from './use-season.ts';

const FILES: [FieldFileKind, string][] = [
  ['wish-list', 'Intercross wish list'],
  ['wish-list-es', 'Intercross wish list in Spanish'],
  ['crosses-xlsx', 'Crosses, xlsx'],
  ['crosses-csv', 'Crosses, CSV'],
];

function ExportButton({ season }: { season: string }): ReactNode {
  const [anchor, setAnchor] = useState<Element | null>(null);
  const save = useFieldFile(season);
  const ifValid = useIfValid();
  const choose = (kind: FieldFileKind): void => {
    setAnchor(null);
    save(kind);
  };
  return (
    <>
      <Button
        startIcon={<FileDownloadOutlined />}
        aria-haspopup="menu"
        onClick={({ currentTarget }) => ifValid(() => setAnchor(currentTarget))}
      >
        Export
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {FILES.map(([kind, label]) => (
          <MenuItem key={kind} onClick={() => choose(kind)}>
            {label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}

interface RecordToolsProps {
  view: SeasonView;
  onRenamed: (name: string) => void;
  children: ReactNode;
}

/** What can be done to a season's record as a whole. */
export function RecordTools({ view, onRenamed, children }: RecordToolsProps): ReactNode {
  const { season, canPlan, standing, setReplanning } = view;
  const { notifyError } = useNotices();
  const notify = useChangeNotice();
  const families = season.crosses
    .filter(({ status, family }) => status === 'planned' && !standing.blocked.some((each) => each.family === family))
    .map(({ family }) => family);
  const markMade = useAction('field.markMade', { onError: notifyError });
  const markAll = (): void =>
    markMade.mutate(
      { families },
      { onSuccess: ({ changeId }) => notify(`Marked ${listNames(families)} as made.`, changeId) },
    );
  const intercross = useAction('field.importIntercross');
  const importExport = async ([file]: File[]): Promise<void> =>
    intercross.mutate({ season: season.name, name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  const recorded = intercross.data;
  return (
    <>
      <Stack direction="row" sx={{ gap: 0.5, flexWrap: 'wrap' }}>
        {families.length > 0 && (
          <Button variant="outlined" onClick={markAll}>
            {standing.blocked.length === 0 ? 'Mark all as made' : `Mark ${listNames(families)} as made`}
          </Button>
        )}
        {children}
        {canPlan && <Button onClick={() => setReplanning(true)}>Plan again</Button>}
        <RenameSeasonButton season={season} onRenamed={onRenamed} />
        <Stack direction="row" sx={{ gap: 0.5, ml: 'auto' }}>
          <FileButton
            label="Read an Intercross export"
            variant="text"
            disabled={intercross.isPending}
            onFiles={(files) => void importExport(files).catch(notifyError)}
          />
          <ExportButton season={season.name} />
        </Stack>
      </Stack>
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
    </>
  );
}
