import { useRef, useState } from 'react';
import type { Goal } from '../../../core/goal/goal.ts';
import { call } from '../../api/client.ts';
import { refresh } from '../../api/query-client.ts';
import { useChangeNotice } from '../../components/use-change-notice.ts';

export type ChangeGoal = (change: (goal: Goal) => Goal, notice?: string) => Promise<void>;

/** The goal as the user has left it, even while that is still being saved, and the way to change it. */
export function useGoal(stored: Goal): [Goal, ChangeGoal] {
  const noteChange = useChangeNotice();
  const [unsaved, setUnsaved] = useState<((goal: Goal) => Goal)[]>([]);
  const queue = useRef<Promise<unknown>>(Promise.resolve());

  const changeGoal: ChangeGoal = async (change, notice) => {
    setUnsaved((changes) => [...changes, change]);
    // One at a time and each from the stored goal, or a quick second edit would overwrite the first. The next does not
    // wait for the refresh, which may by then be that of another screen and take long.
    const saving = queue.current.then(async () => call('goal.set', change(await call('goal.get'))));
    const turn = (queue.current = saving.catch(() => {}));
    try {
      const { changeId } = await saving;
      if (notice !== undefined) noteChange(notice, changeId);
    } finally {
      await refresh();
      // A later edit cuts this refresh short, so the last one clears them all.
      if (queue.current === turn) setUnsaved([]);
    }
  };
  return [unsaved.reduce((goal, change) => change(goal), stored), changeGoal];
}
