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

  const changeGoal: ChangeGoal = (change, notice) => {
    setUnsaved((changes) => [...changes, change]);
    // One at a time and each from the stored goal, or a quick second edit would overwrite the first.
    const saving = queue.current.then(async () => {
      try {
        const { changeId } = await call('goal.set', change(await call('goal.get')));
        if (notice !== undefined) noteChange(notice, changeId);
        await refresh();
      } finally {
        setUnsaved((changes) => changes.filter((each) => each !== change));
      }
    });
    queue.current = saving.catch(() => {});
    return saving;
  };
  return [unsaved.reduce((goal, change) => change(goal), stored), changeGoal];
}
