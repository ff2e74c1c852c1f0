import { useNotices } from './notices.tsx';
import { useProject } from './use-project.ts';

/** Confirms a change of the project, with a button that takes it back. A null id means that nothing changed. */
export function useChangeNotice(): (message: string, changeId: number | null) => void {
  const { notify } = useNotices();
  const { path: project } = useProject();
  return (message, id) => notify(message, id === null ? undefined : { project, id });
}
