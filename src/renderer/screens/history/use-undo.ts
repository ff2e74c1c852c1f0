import { useAction } from '../../api/hooks.ts';

/** Takes back a change by its id, as in `notify(summary, () => undo(changeId))`. */
export function useUndo(): (changeId: number) => Promise<unknown> {
  const { mutateAsync } = useAction('history.undo');
  return (id) => mutateAsync({ id });
}
