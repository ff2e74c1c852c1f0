import Close from '@mui/icons-material/Close';
import Alert, { type AlertColor } from '@mui/material/Alert';
import Button from '@mui/material/Button';
import IconButton from '@mui/material/IconButton';
import Snackbar from '@mui/material/Snackbar';
import { createContext, type ReactNode, useContext, useMemo, useState } from 'react';
import { call } from '../api/client.ts';
import { useCall } from '../api/hooks.ts';
import { refresh } from '../api/query-client.ts';
import { messageOf } from './states.tsx';

/** A change, and the path of the project that it was made in. */
type Undo = { project: string; id: number };

export interface Notices {
  /** Confirms what was done, with an Undo button if `undo` is given. */
  notify: (message: string, undo?: Undo) => void;
  /** These two stay until they are dismissed. */
  warn: (message: string) => void;
  notifyError: (error: unknown) => void;
}

interface Notice {
  key: number;
  message: string;
  severity: AlertColor;
  undo?: Undo;
}

const SHOWN_MS = 8000;
const NoticeContext = createContext<Notices | null>(null);

export function NoticeProvider({ children }: { children: ReactNode }): ReactNode {
  const [notice, setNotice] = useState<Notice | null>(null);
  const notices = useMemo((): Notices => {
    const show = (next: Omit<Notice, 'key'>): void => setNotice({ ...next, key: performance.now() });
    return {
      notify: (message, undo) => show({ message, undo, severity: 'success' }),
      warn: (message) => show({ message, severity: 'warning' }),
      notifyError: (error) => show({ message: messageOf(error), severity: 'error' }),
    };
  }, []);
  const runUndo = async (undo: Undo): Promise<void> => {
    setNotice(null);
    try {
      const { summary, withdrawn } = await call('history.undo', undo);
      if (withdrawn.length > 0) notices.warn(`${summary}.`);
      await refresh();
    } catch (error) {
      notices.notifyError(error);
    }
  };
  const undo = notice?.undo;
  const openPath = useCall('project.current').data?.path;
  if (undo !== undefined && undo.project !== openPath) setNotice(null);
  return (
    <NoticeContext value={notices}>
      {children}
      {notice && (
        <Snackbar
          key={notice.key}
          open
          anchorOrigin={{ vertical: 'bottom', horizontal: 'center' }}
          autoHideDuration={notice.severity === 'success' ? SHOWN_MS : null}
          onClose={(_, reason) => reason !== 'clickaway' && setNotice(null)}
        >
          <Alert
            severity={notice.severity}
            sx={{ boxShadow: 6, maxWidth: 720, alignItems: 'center' }}
            slotProps={{ action: { sx: { pt: 0 } } }}
            action={
              <>
                {undo && (
                  <Button color="inherit" onClick={() => void runUndo(undo)}>
                    Undo
                  </Button>
                )}
                <IconButton color="inherit" aria-label="Dismiss" onClick={() => setNotice(null)}>
                  <Close fontSize="small" />
                </IconButton>
              </>
            }
          >
            {notice.message}
          </Alert>
        </Snackbar>
      )}
    </NoticeContext>
  );
}

export function useNotices(): Notices {
  const notices = useContext(NoticeContext);
  if (notices === null) throw new Error('useNotices needs a NoticeProvider above it.');
  return notices;
}
