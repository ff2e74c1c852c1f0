import FileDownload from '@mui/icons-material/FileDownloadOutlined';
import Button from '@mui/material/Button';
import CircularProgress from '@mui/material/CircularProgress';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import { type ReactNode, useState } from 'react';
import type { TableFormat } from '../../shared/api/crosses.ts';
import { download } from '../api/download.ts';
import { useIfValid } from './form.tsx';
import { useNotices } from './notices.tsx';

export interface OtherFile {
  label: string;
  fileName: string;
  write: () => Promise<Uint8Array | string | Blob>;
}

interface ExportMenuProps {
  label?: string;
  /** Without the extension. */
  fileName: string;
  write: (format: TableFormat) => Promise<Uint8Array>;
  others?: OtherFile[];
  disabled?: boolean;
}

/** A button that saves a table as CSV or as a workbook. */
export function ExportMenu({ label = 'Export', fileName, write, others = [], disabled }: ExportMenuProps): ReactNode {
  const [anchor, setAnchor] = useState<Element | null>(null);
  const { notifyError } = useNotices();
  const ifValid = useIfValid();
  const [busy, setBusy] = useState(false);
  const files: OtherFile[] = [
    { label: 'Excel workbook', fileName: `${fileName}.xlsx`, write: () => write('xlsx') },
    { label: 'CSV', fileName: `${fileName}.csv`, write: () => write('csv') },
    ...others,
  ];
  const save = (file: OtherFile): void => {
    setAnchor(null);
    setBusy(true);
    void file
      .write()
      .then((content) => download(content, file.fileName), notifyError)
      .finally(() => setBusy(false));
  };
  return (
    <>
      <Button
        startIcon={busy ? <CircularProgress size={18} aria-label="Writing" /> : <FileDownload />}
        aria-haspopup="menu"
        disabled={disabled}
        onClick={({ currentTarget }) => ifValid(() => setAnchor(currentTarget))}
      >
        {label}
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        {files.map((file) => (
          <MenuItem key={file.label} onClick={() => save(file)}>
            {file.label}
          </MenuItem>
        ))}
      </Menu>
    </>
  );
}
