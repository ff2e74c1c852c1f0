import Button from '@mui/material/Button';
import Paper from '@mui/material/Paper';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useDeferredValue, useState } from 'react';
import type { Forecast } from '../../../core/simulation/forecast.ts';
import { describeLab, LIMITS, type Scenario } from '../../../core/simulation/scenario.ts';
import { useRunning } from '../../api/runs.ts';
import { EmptyState, JobProgress } from '../../components/states.tsx';
import { ComparisonCharts } from './comparison-charts.tsx';
import { ScenarioDialog } from './scenario-dialog.tsx';
import { ScenarioTable } from './scenario-table.tsx';
import type { Workbench } from './workbench.ts';
import { dequal } from 'dequal';

/** For each scenario of the draft, a forecast that was made with exactly its settings, or else null. */
export function forecastsOf(
  { draft, comparison, running }: Workbench,
  partial?: (Forecast | null)[],
): (Forecast | null)[] {
  const live = running !== null && 'comparing' in running;
  const [request, forecasts] = live ? [running.comparing, partial] : [comparison?.request, comparison?.forecasts];
  const sameSampling = request !== undefined && dequal({ ...request, scenarios: [] }, { ...draft, scenarios: [] });
  return draft.scenarios.map((scenario) =>
    sameSampling ? (forecasts?.[request.scenarios.findIndex((each) => dequal(each, scenario))] ?? null) : null,
  );
}

export function describeCounting(from: 'founders' | 'current'): string {
  return from === 'founders' ? 'The F1 is generation 1.' : 'Generation 1 is the next one that you grow.';
}

export function StrategiesView({ bench }: { bench: Workbench }): ReactNode {
  const { draft, setup, running, edit } = bench;
  const { scenarios } = draft;
  const job = useRunning<(Forecast | null)[]>(bench.runKey);
  // One past the last scenario stands for a new one.
  const [editing, setEditing] = useState<number | null>(null);
  const forecasts = forecastsOf(bench, useDeferredValue(job.partial));
  const setScenarios = (changed: Scenario[]): void => edit({ scenarios: changed });
  const finishEditing = (index: number, scenario: Scenario, forAll: boolean): void => {
    const others = forAll ? scenarios.map(({ strategy, selfing }) => ({ ...scenario, strategy, selfing })) : scenarios;
    setScenarios(others.toSpliced(index, 1, scenario));
  };
  return (
    <>
      <Paper variant="outlined" sx={{ px: 1, overflowX: 'auto' }}>
        <ScenarioTable
          scenarios={scenarios}
          forecasts={forecasts}
          costs={setup.costs}
          onEdit={setEditing}
          onDraw={running === null ? (index): void => bench.draw(scenarios[index]) : undefined}
          onRemove={(index) => setScenarios(scenarios.toSpliced(index, 1))}
        />
        <Stack direction="row" sx={{ gap: 2, minHeight: 48, alignItems: 'center', justifyContent: 'space-between' }}>
          <Button
            className="no-print"
            disabled={scenarios.length >= LIMITS.scenarios}
            onClick={() => setEditing(scenarios.length)}
          >
            Add a strategy…
          </Button>
          {running !== null ? (
            <JobProgress label="Simulating" progress={job.progress} onCancel={job.cancel} />
          ) : (
            <Typography variant="body2" sx={{ color: 'text.secondary' }}>
              {describeCounting(draft.from)}
              {scenarios.some(({ lab }) => lab !== null) && ` Your lab: ${describeLab(setup.lab)}.`}
            </Typography>
          )}
        </Stack>
      </Paper>
      {forecasts.some((forecast) => forecast !== null) ? (
        <ComparisonCharts scenarios={scenarios} forecasts={forecasts} from={draft.from} />
      ) : (
        running === null && (
          <EmptyState title="See what remains">
            Simulate grows the programme many times over with each strategy, and shows when it finishes, what it costs
            and why it fails. Each strategy chooses this season’s crosses for itself.
          </EmptyState>
        )
      )}
      {editing !== null && (
        <ScenarioDialog
          title={editing < scenarios.length ? 'Edit the strategy' : 'Add a strategy'}
          initial={scenarios[editing] ?? scenarios[0]}
          setup={setup}
          onDone={(scenario, forAll) => finishEditing(editing, scenario, forAll)}
          onClose={() => setEditing(null)}
        />
      )}
    </>
  );
}
