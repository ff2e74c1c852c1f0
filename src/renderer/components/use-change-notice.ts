import { call } from '../api/client.ts';
import { refresh } from '../api/query-client.ts';
import { useNotices } from './notices.tsx';

/** Confirms a change of the project, with a button that takes it back. A null id means that nothing changed. */
export function useChangeNotice(): (message: string, changeId: number | null) => void {
  const { notify } = useNotices();
  return (message, id) => notify(message, id === null ? undefined : () => call('history.undo', { id }).then(refresh));
}
