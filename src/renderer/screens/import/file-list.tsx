import CheckCircleOutlined from '@mui/icons-material/CheckCircleOutlined';
import Close from '@mui/icons-material/Close';
import ErrorOutlined from '@mui/icons-material/ErrorOutlined';
import WarningAmber from '@mui/icons-material/WarningAmber';
import IconButton from '@mui/material/IconButton';
import List from '@mui/material/List';
import ListItem from '@mui/material/ListItem';
import ListItemButton from '@mui/material/ListItemButton';
import ListItemText from '@mui/material/ListItemText';
import type { ReactNode } from 'react';
import type { FilePreview } from '../../../shared/api/imports.ts';
import { FileButton } from '../../components/file-drop.tsx';
import { Section } from '../../components/section.tsx';

function needsAttention({ report, duplicateOf, misfit }: FilePreview): boolean {
  return (
    report === null ||
    duplicateOf !== null ||
    misfit === true ||
    report.warnings.length > 0 ||
    report.readings.some(({ doubtful }) => doubtful)
  );
}

/** The place of the first file that could not be read or has a question, or else of the first that needs a look. */
export function mostUrgent(files: FilePreview[]): number {
  const unread = files.findIndex(({ report }) => report === null || report.question);
  return unread >= 0 ? unread : Math.max(0, files.findIndex(needsAttention));
}

function StatusIcon({ file }: { file: FilePreview }): ReactNode {
  if (file.error !== null) return <ErrorOutlined color="error" fontSize="small" titleAccess="Not read:" />;
  if (needsAttention(file)) return <WarningAmber color="warning" fontSize="small" titleAccess="Needs a look:" />;
  return <CheckCircleOutlined color="success" fontSize="small" titleAccess="Read:" />;
}

interface FileListProps {
  files: FilePreview[];
  shown: number;
  onShow: (index: number) => void;
  onRemove: (index: number) => void;
  onAdd: (files: File[]) => void;
}

export function FileList({ files, shown, onShow, onRemove, onAdd }: FileListProps): ReactNode {
  return (
    <Section title="Files" actions={<FileButton label="Add files" multiple onFiles={onAdd} />}>
      <List dense disablePadding sx={{ maxHeight: 250, overflowY: 'auto' }}>
        {files.map((file, index) => (
          <ListItem
            key={index}
            disablePadding
            secondaryAction={
              <IconButton edge="end" aria-label={`Leave out ${file.name}`} onClick={() => onRemove(index)}>
                <Close fontSize="small" />
              </IconButton>
            }
          >
            <ListItemButton
              selected={index === shown}
              aria-current={index === shown}
              onClick={() => onShow(index)}
              sx={{ gap: 1, pl: 1, py: 0, borderRadius: 1 }}
            >
              <StatusIcon file={file} />
              <ListItemText
                primary={file.name}
                secondary={file.report?.question ? 'Needs an answer' : (file.report?.summary ?? 'Could not be read')}
                sx={{ overflowWrap: 'anywhere' }}
              />
            </ListItemButton>
          </ListItem>
        ))}
      </List>
    </Section>
  );
}
