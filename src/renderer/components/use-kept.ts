import {
  createContext,
  type Dispatch,
  type SetStateAction,
  useCallback,
  useContext,
  useMemo,
  useSyncExternalStore,
} from 'react';

/** Names the project, and the recipient too on a page that is about one. Each has work in progress of its own. */
export const KeptScope = createContext('');

const kept = new Map<string, unknown>();
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/**
 * `useState` for work in progress: it is still there after a visit to another page, while the window is open.
 * Components that give the same name share the value, and it can be set after they have gone.
 */
export function useKept<Value>(name: string, initial: Value): [Value, Dispatch<SetStateAction<Value>>] {
  const key = JSON.stringify([useContext(KeptScope), name]);
  // eslint-disable-next-line react-hooks/exhaustive-deps -- As with `useState`, only the first `initial` counts.
  const first = useMemo(() => initial, [key]);
  const read = useCallback(() => (kept.has(key) ? (kept.get(key) as Value) : first), [key, first]);
  const set = useCallback(
    (next: SetStateAction<Value>) => {
      kept.set(key, next instanceof Function ? next(read()) : next);
      listeners.forEach((listener) => listener());
    },
    [key, read],
  );
  return [useSyncExternalStore(subscribe, read), set];
}
