import Box from '@mui/material/Box';
import { type ReactNode, useEffect } from 'react';
import type { ProjectSummary } from '../../shared/api/project.ts';
import { useCall, useHostEvent } from '../api/hooks.ts';
import { Form } from '../components/form.tsx';
import { useNotices } from '../components/notices.tsx';
import { ShownScreen } from '../components/screen.tsx';
import { ErrorState, LoadingState } from '../components/states.tsx';
import { KeptScope } from '../components/use-kept.ts';
import { ProjectContext } from '../components/use-project.ts';
import { navigate, useRoute } from '../navigation/route.ts';
import { isScreenId, type ScreenId } from '../../shared/steps.ts';
import { SCREENS, SCREENS_WITHOUT_PROJECT } from '../screens/registry.ts';
import { ErrorBoundary } from './error-boundary.tsx';
import { useProjectCommands } from './project-commands.tsx';
import { Sidebar } from './sidebar.tsx';

function screenToShow(wanted: ScreenId | null, project: ProjectSummary | null): ScreenId {
  if (project !== null) return wanted ?? 'overview';
  return wanted !== null && SCREENS_WITHOUT_PROJECT.includes(wanted) ? wanted : 'start';
}

/** These pages are about the recipient that the sidebar shows, and the others about all at once. */
const FOR_ONE_RECIPIENT: ScreenId[] = ['checks', 'population', 'crosses', 'plan', 'scheme', 'compare'];

/** What was typed or chosen for one project or recipient must not linger in the next. */
function scopeOf(screen: ScreenId, project: ProjectSummary | null): string {
  if (project === null || SCREENS_WITHOUT_PROJECT.includes(screen)) return '';
  const isOwn = project.recipients.length > 0 && FOR_ONE_RECIPIENT.includes(screen);
  return JSON.stringify([project.path, isOwn && project.recipient]);
}

function useMenus(): void {
  const commands = useProjectCommands();
  const { notifyError } = useNotices();
  useHostEvent((event) => {
    if (event.type === 'command') commands[event.command]();
    else if (event.type === 'go-to' && isScreenId(event.screen)) navigate(event.screen);
    else if (event.type === 'project-opened') navigate('overview');
    else if (event.type === 'problem') notifyError(event.message);
  });
}

export function App(): ReactNode {
  const current = useCall('project.current');
  const project = current.data ?? null;
  const screen = screenToShow(useRoute().screen, project);
  const View = SCREENS[screen];
  const scope = scopeOf(screen, project);
  const title = project === null ? 'Crosswise' : `${project.name} – Crosswise`;
  useEffect(() => void (document.title = title), [title]);
  useMenus();

  return (
    <Form keptUnder={screen}>
      <Box sx={{ display: 'flex', height: '100vh', '@media print': { display: 'block', height: 'auto' } }}>
        <Sidebar current={screen} project={project} />
        <Box
          component="main"
          sx={{ flex: 1, minWidth: 0, display: 'flex', flexDirection: 'column', '@media print': { display: 'block' } }}
        >
          {current.error && <ErrorState error={current.error} onRetry={() => void current.refetch()} />}
          <ErrorBoundary key={screen + scope}>
            <ProjectContext value={project}>
              <ShownScreen value={screen}>
                <KeptScope value={scope}>{current.isPending ? <LoadingState /> : <View />}</KeptScope>
              </ShownScreen>
            </ProjectContext>
          </ErrorBoundary>
        </Box>
      </Box>
    </Form>
  );
}
