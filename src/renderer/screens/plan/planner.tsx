import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Tab from '@mui/material/Tab';
import Tabs from '@mui/material/Tabs';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import { LIMITS } from '../../../core/simulation/scenario.ts';
import type { PlanSetup } from '../../../shared/api/plan.ts';
import { isCancelled } from '../../api/client.ts';
import { useCall } from '../../api/hooks.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Screen } from '../../components/screen.tsx';
import { ErrorState } from '../../components/states.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { RecipientNote } from '../goal/recipient-note.tsx';
import { ChartsAreOutdated } from './chart-card.tsx';
import { ComparisonTab, forecastsOf } from './comparison-tab.tsx';
import { CostsDialog } from './costs-dialog.tsx';
import { SaveDialog, SavedTab } from './saved-tab.tsx';
import { schemeRequestOf, SchemeSheet, SchemeTab } from './scheme-tab.tsx';
import { sizeRequestOf, SizesTab } from './sizes-tab.tsx';
import { useWorkbench, type Workbench } from './workbench.ts';

export const PLAN_HEADING = {
  title: 'Forecast',
  lead: 'Which crosses lie ahead, and what will they take in seasons, plants and money?',
};

function SamplingFields({ bench: { draft, setup, update } }: { bench: Workbench }): ReactNode {
  const current = { value: 'current', label: `Today’s ${countOf(setup.currentPlants, 'plant')}` } as const;
  const founders = { value: 'founders', label: 'The founders' } as const;
  return (
    <Stack direction="row" sx={{ gap: 1 }}>
      <ChoiceField
        label="Start from"
        value={draft.from}
        choices={setup.currentPlants > 0 || draft.from === 'current' ? [current, founders] : [founders]}
        onChange={(from) => update({ draft: { ...draft, from } })}
        sx={{ width: 200 }}
      />
      <NumberField
        label="Runs"
        value={draft.runs}
        integer
        min={1}
        max={LIMITS.runs}
        onChange={(runs) => update({ draft: { ...draft, runs } })}
        sx={{ width: 100 }}
      />
      <NumberField
        label="Random seed"
        value={draft.seed}
        integer
        min={0}
        max={2 ** 32}
        onChange={(seed) => update({ draft: { ...draft, seed } })}
        sx={{ width: 120 }}
      />
    </Stack>
  );
}

/** Opens the scenario that a link names. */
function useLinkedPlan(bench: Workbench): void {
  const [id, setId] = useScreenParameter('saved');
  const plan = useCall('plan.saved', undefined, { enabled: id !== null }).data?.find((each) => each.id === id);
  const open = useEffectEvent(() => {
    if (plan === undefined) return;
    bench.load(plan);
    setId(null);
  });
  useEffect(() => open(), [plan]);
}

export function Planner({ setup }: { setup: PlanSetup }): ReactNode {
  const bench = useWorkbench(setup);
  const [tabParameter, setTab] = useScreenParameter('tab');
  const [dialog, setDialog] = useState<'costs' | 'save' | null>(null);
  useLinkedPlan(bench);
  const tab = (['scheme', 'sizes', 'saved'] as const).find((each) => each === tabParameter) ?? 'compare';
  const { comparison, sizeSearch, running, failure } = bench;
  const isCompared = forecastsOf(bench).some((forecast) => forecast !== null);
  const shown = { compare: isCompared ? comparison : null, sizes: sizeSearch, scheme: null, saved: null }[tab];
  const busy = running !== null;
  const { key } = setup.provenance;
  const outdated = busy ? bench.runningKey !== key : shown !== null && shown.provenance.key !== key;
  const actions = (
    <>
      <Button onClick={() => setDialog('costs')}>Costs…</Button>
      <Button disabled={busy || (comparison ?? sizeSearch) === null} onClick={() => setDialog('save')}>
        Save scenario…
      </Button>
      {tab === 'compare' && (
        <Button variant="contained" disabled={busy} onClick={bench.compare}>
          Simulate
        </Button>
      )}
      {tab === 'scheme' && (
        <Button variant="contained" disabled={busy} onClick={() => bench.draw(schemeRequestOf)}>
          Draw the scheme
        </Button>
      )}
      {tab === 'sizes' && (
        <Button variant="contained" disabled={busy} onClick={() => bench.search(sizeRequestOf(bench))}>
          Find family sizes
        </Button>
      )}
    </>
  );
  const screen = (
    <Screen {...PLAN_HEADING} actions={actions}>
      <Stack
        direction="row"
        sx={{ gap: 2, justifyContent: 'space-between', alignItems: 'flex-start', flexWrap: 'wrap' }}
      >
        <Tabs value={tab} onChange={(_, chosen: string) => setTab(chosen)} aria-label="Planning questions">
          <Tab value="compare" label="Compare strategies" />
          <Tab value="scheme" label="Crossing scheme" />
          <Tab value="sizes" label="Cheapest family sizes" />
          <Tab value="saved" label="Saved scenarios" />
        </Tabs>
        {tab !== 'saved' && <SamplingFields bench={bench} />}
      </Stack>
      <RecipientNote />
      {failure !== null && !isCancelled(failure) && <ErrorState title="The simulation could not run" error={failure} />}
      {outdated && (
        <Alert severity="warning">
          Out of date: the project has changed since this {busy ? 'simulation began' : 'was simulated'}. Simulate again
          for today’s figures.
        </Alert>
      )}
      <ChartsAreOutdated value={outdated}>
        {tab === 'compare' && <ComparisonTab bench={bench} />}
        {tab === 'sizes' && <SizesTab bench={bench} />}
      </ChartsAreOutdated>
      {tab === 'scheme' && <SchemeTab bench={bench} />}
      {tab === 'saved' && <SavedTab bench={bench} onOpened={setTab} />}
      {dialog === 'costs' && <CostsDialog setup={setup} onClose={() => setDialog(null)} />}
      {dialog === 'save' && <SaveDialog bench={bench} onClose={() => setDialog(null)} />}
    </Screen>
  );
  return (
    <>
      <Stack className={tab === 'scheme' ? 'no-print' : undefined} sx={{ height: '100%' }}>
        {screen}
      </Stack>
      {tab === 'scheme' && <SchemeSheet />}
    </>
  );
}
