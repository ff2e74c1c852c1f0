import type { ReactNode } from 'react';
import { Screen } from '../../components/screen.tsx';
import { useKept } from '../../components/use-kept.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { LogView } from './log-view.tsx';
import { PedigreeView } from './pedigree-view.tsx';

const VIEWS = { log: 'Log', pedigree: 'Pedigree' };

export default function HistoryScreen(): ReactNode {
  const [chosen, choose] = useKept<keyof typeof VIEWS>('history view', 'log');
  const [focus, setFocus] = useScreenParameter('plant');
  const view = focus === null ? chosen : 'pedigree';
  const follow = (plant: string | null, shown: typeof view): void => {
    choose(shown);
    setFocus(plant);
  };
  return (
    <Screen
      lead="What was done and decided, and where each plant comes from."
      actions={
        <ViewSwitch label="Views of the history" views={VIEWS} value={view} onChange={(shown) => follow(null, shown)} />
      }
    >
      {view === 'log' ? <LogView /> : <PedigreeView focus={focus} onFollow={(plant) => follow(plant, 'pedigree')} />}
    </Screen>
  );
}
