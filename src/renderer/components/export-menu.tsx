import FileDownload from '@mui/icons-material/FileDownloadOutlined';
import Button from '@mui/material/Button';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import { type ReactNode, useState } from 'react';
import type { TableFormat } from '../../shared/api/crosses.ts';
import { download } from '../api/download.ts';
import { useIfValid } from './form.tsx';
import { useNotices } from './notices.tsx';

interface ExportMenuProps {
  label?: string;
  /** Without the extension. */
  fileName: string;
  write: (format: TableFormat) => Promise<Uint8Array>;
  disabled?: boolean;
}

/** A button that saves a table as CSV or as a workbook. */
export function ExportMenu({ label = 'Export', fileName, write, disabled }: ExportMenuProps): ReactNode {
  const [anchor, setAnchor] = useState<Element | null>(null);
  const { notifyError } = useNotices();
  const ifValid = useIfValid();
  const save = (format: TableFormat): void => {
    setAnchor(null);
    write(format).then((bytes) => download(bytes, `${fileName}.${format}`), notifyError);
  };
  return (
    <>
      <Button
        startIcon={<FileDownload />}
        aria-haspopup="menu"
        disabled={disabled}
        onClick={({ currentTarget }) => ifValid(() => setAnchor(currentTarget))}
      >
        {label}
      </Button>
      <Menu anchorEl={anchor} open={anchor !== null} onClose={() => setAnchor(null)}>
        <MenuItem onClick={() => save('xlsx')}>Excel workbook</MenuItem>
        <MenuItem onClick={() => save('csv')}>CSV</MenuItem>
      </Menu>
    </>
  );
}
