import Dialog from '@mui/material/Dialog';
import DialogContent from '@mui/material/DialogContent';
import { createContext, type ReactNode, useContext, useState } from 'react';
import type { MenuCommand } from '../../shared/api/messages.ts';
import type { ProjectSummary } from '../../shared/api/project.ts';
import { call, isCancelled } from '../api/client.ts';
import { download } from '../api/download.ts';
import { useAction } from '../api/hooks.ts';
import { refresh } from '../api/query-client.ts';
import { useNotices } from '../components/notices.tsx';
import { JobProgress } from '../components/states.tsx';
import { usePathChooser } from '../host/path-chooser.tsx';
import { navigate } from '../navigation/route.ts';
import { NewProjectDialog } from './new-project-dialog.tsx';
import { type OpenFailure, OpenFailureDialog } from './open-failure-dialog.tsx';

/** What the menus and the buttons on the screens both do. Each reports its own failure. */
export interface ProjectCommands extends Record<MenuCommand, () => void> {
  openPath: (path: string) => void;
}

const CommandContext = createContext<ProjectCommands | null>(null);

async function openProjectOrRefuse(): Promise<ProjectSummary> {
  const project = await call('project.current');
  if (project === null) throw new Error('No project is open. Open one first.');
  return project;
}

export function ProjectCommandProvider({ children }: { children: ReactNode }): ReactNode {
  const choosePath = usePathChooser();
  const { notify, warn, notifyError } = useNotices();
  const [naming, setNaming] = useState(false);
  const [failure, setFailure] = useState<OpenFailure | null>(null);
  const exporting = useAction('project.exportAll', { changes: false });

  const reporting = (work: () => Promise<void>) => (): void =>
    void work().catch((error: unknown) => isCancelled(error) || notifyError(error));
  const openPath = async (path: string): Promise<void> => {
    try {
      await call('project.open', { path });
      await refresh();
      navigate('overview');
    } catch (error) {
      setFailure({ path, error });
      await refresh();
    }
  };
  const commands: ProjectCommands = {
    new: () => setNaming(true),
    openPath: (path) => void openPath(path),
    open: reporting(async () => {
      const path = await choosePath({ purpose: 'open', title: 'Open a project' });
      if (path !== null) await openPath(path);
    }),
    'save-copy': reporting(async () => {
      const { name } = await openProjectOrRefuse();
      const path = await choosePath({ purpose: 'save', title: 'Save a copy', suggestedName: `${name} copy` });
      if (path === null) return;
      const copy = await call('project.saveCopy', { path, replace: true });
      notify(`Saved a copy as ${copy.path}. You are still working in the original.`);
    }),
    export: reporting(async () => {
      const { name, bytes, warnings } = await exporting.mutateAsync(undefined);
      download(bytes, name);
      if (warnings.length > 0) warn(warnings.join(' '));
    }),
    close: reporting(async () => {
      navigate('start');
      await call('project.close');
      await refresh();
    }),
    print: () => print(),
  };

  return (
    <CommandContext value={commands}>
      {children}
      {naming && <NewProjectDialog onClose={() => setNaming(false)} />}
      {failure && <OpenFailureDialog {...failure} onClose={() => setFailure(null)} />}
      <Dialog open={exporting.isPending} fullWidth maxWidth="xs" slotProps={{ paper: { 'aria-label': 'Exporting' } }}>
        <DialogContent>
          <JobProgress label="Exporting everything" progress={exporting.progress} onCancel={exporting.cancel} />
        </DialogContent>
      </Dialog>
    </CommandContext>
  );
}

export function useProjectCommands(): ProjectCommands {
  const commands = useContext(CommandContext);
  if (commands === null) throw new Error('useProjectCommands needs a ProjectCommandProvider above it.');
  return commands;
}
