import { createContext, type ReactNode, useCallback, useContext, useState } from 'react';
import type { PathChoice } from '../../shared/api/host.ts';
import { call, IS_DESKTOP } from '../api/client.ts';
import { PathDialog } from './path-dialog.tsx';

/** Null when the user backs out. A path to save to ends in .crosswise, and replacing a file there has been agreed. */
export type ChoosePath = (choice: PathChoice) => Promise<string | null>;

const chooseNatively: ChoosePath = (choice) => call('host.choosePath', choice);
const ChooserContext = createContext<ChoosePath>(chooseNatively);

export function PathChooserProvider({ children }: { children: ReactNode }): ReactNode {
  const [asked, setAsked] = useState<{ choice: PathChoice; answer: (path: string | null) => void }>();
  const chooseInPage = useCallback<ChoosePath>((choice) => new Promise((answer) => setAsked({ choice, answer })), []);
  const finish = (path: string | null): void => {
    asked?.answer(path);
    setAsked(undefined);
  };
  return (
    <ChooserContext value={IS_DESKTOP ? chooseNatively : chooseInPage}>
      {children}
      {asked && <PathDialog choice={asked.choice} onFinish={finish} />}
    </ChooserContext>
  );
}

export function usePathChooser(): ChoosePath {
  return useContext(ChooserContext);
}
