import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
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
import { StrategiesView, forecastsOf } from './strategies-view.tsx';
import { Awaited } from '../../components/awaited.tsx';
import { FormButton } from '../../components/form.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { PricesButton } from '../order/prices-dialog.tsx';
import { useIsReady } from '../../components/use-project.ts';
import { SaveDialog, SavedView } from './saved-view.tsx';
import { sizeRequestOf, SizesView } from './sizes-view.tsx';

import { useWorkbench, VIEWS, type Workbench } from './workbench.ts';

const LEAD = 'Would another strategy, or other family sizes, be quicker or cheaper?';

function SamplingFields({ bench: { draft, setup, edit } }: { bench: Workbench }): ReactNode {
  const current = { value: 'current', label: `Today’s ${countOf(setup.currentPlants, 'plant')}` } as const;
  const founders = { value: 'founders', label: 'The founders' } as const;
  return (
    <Stack direction="row" sx={{ gap: 1 }}>
      <ChoiceField
        label="Start from"
        value={draft.from}
        choices={setup.currentPlants > 0 || draft.from === 'current' ? [current, founders] : [founders]}
        onChange={(from) => edit({ from })}
        sx={{ width: 200 }}
      />
      <NumberField
        label="Runs"
        value={draft.runs}
        integer
        min={1}
        max={LIMITS.runs}
        onChange={(runs) => edit({ runs })}
        sx={{ width: 100 }}
      />
      <NumberField
        label="Random seed"
        value={draft.seed}
        integer
        min={0}
        max={2 ** 32}
        onChange={(seed) => edit({ seed })}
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

function Comparing({ setup }: { setup: PlanSetup }): ReactNode {
  const bench = useWorkbench(setup);
  const [isSaving, setIsSaving] = useState(false);
  useLinkedPlan(bench);
  const { view, comparison, sizeSearch, running, failure } = bench;
  const isCompared = forecastsOf(bench).some((forecast) => forecast !== null);
  const shown = { strategies: isCompared ? comparison : null, sizes: sizeSearch, saved: null }[view];
  const busy = running !== null;
  const { key } = setup.provenance;
  const outdated = busy ? bench.runningKey !== key : shown !== null && shown.provenance.key !== key;
  const actions = (
    <>
      <PricesButton />
      <Button disabled={busy || (comparison ?? sizeSearch) === null} onClick={() => setIsSaving(true)}>
        Save scenario…
      </Button>
      {view !== 'saved' && (
        <FormButton
          variant="contained"
          disabled={busy}
          onClick={() => (view === 'sizes' ? bench.search(sizeRequestOf(bench)) : bench.compare())}
        >
          {view === 'sizes' ? 'Find family sizes' : 'Simulate'}
        </FormButton>
      )}
    </>
  );
  return (
    <Screen lead={LEAD} actions={actions}>
      <Stack
        direction="row"
        sx={{ gap: 2, justifyContent: 'space-between', alignItems: 'flex-start', flexWrap: 'wrap' }}
      >
        <ViewSwitch
          label="What to compare"
          views={VIEWS}
          value={view}
          onChange={(next) => bench.update({ view: next })}
        />
        {view !== 'saved' && <SamplingFields bench={bench} />}
      </Stack>
      <RecipientNote />
      {failure !== null && !isCancelled(failure) && <ErrorState error={failure} />}
      {outdated && (
        <Alert severity="warning">
          Out of date: the project has changed since this {busy ? 'simulation began' : 'was simulated'}. Simulate again
          for today’s figures.
        </Alert>
      )}
      <ChartsAreOutdated value={outdated}>
        {view === 'strategies' && <StrategiesView bench={bench} />}
        {view === 'sizes' && <SizesView bench={bench} />}
      </ChartsAreOutdated>
      {view === 'saved' && <SavedView bench={bench} />}
      {isSaving && <SaveDialog bench={bench} onClose={() => setIsSaving(false)} />}
    </Screen>
  );
}

export default function CompareScreen(): ReactNode {
  const enabled = useIsReady();
  const setup = useCall('plan.setup', undefined, { enabled });
  if (enabled && setup.data !== undefined && !setup.isError) return <Comparing setup={setup.data} />;
  return (
    <Screen lead={LEAD}>
      <NeedsData need="goal">
        <Awaited call={setup} label="Reading the programme">
          {() => null}
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
