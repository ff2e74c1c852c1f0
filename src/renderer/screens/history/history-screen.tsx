import Button from '@mui/material/Button';
import Tab from '@mui/material/Tab';
import Tabs from '@mui/material/Tabs';
import type { ReactNode } from 'react';
import { download } from '../../api/download.ts';
import { useAction } from '../../api/hooks.ts';
import { useNotices } from '../../components/notices.tsx';
import { Screen } from '../../components/screen.tsx';
import { JobProgress } from '../../components/states.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { LogView } from './log-view.tsx';
import { PedigreeView } from './pedigree-view.tsx';

export default function HistoryScreen(): ReactNode {
  const [named, setView] = useScreenParameter('view');
  const [focus] = useScreenParameter('plant');
  const view = named === 'pedigree' || (named === null && focus !== null) ? 'pedigree' : 'log';
  const { notify, notifyError } = useNotices();
  const report = useAction('history.report', {
    changes: false,
    onSuccess: ({ bytes, name }) => {
      download(bytes, name);
      notify(`To print ${name}, open it in any web browser.`);
    },
    onError: notifyError,
  });
  return (
    <Screen
      lead="What was done and decided, and where each plant comes from."
      actions={
        <Button variant="contained" disabled={report.isPending} onClick={() => report.mutate()}>
          Save a report
        </Button>
      }
    >
      {report.isPending && (
        <JobProgress label="Writing the report" progress={report.progress} onCancel={report.cancel} />
      )}
      <Tabs value={view} onChange={(_, value: string) => setView(value)} aria-label="Views of the history">
        <Tab value="log" label="Log" />
        <Tab value="pedigree" label="Pedigree" />
      </Tabs>
      {view === 'log' ? <LogView /> : <PedigreeView />}
    </Screen>
  );
}
