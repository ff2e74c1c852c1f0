import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import { memo, type ReactNode, useDeferredValue } from 'react';
import { costOf } from '../../../core/simulation/costs.ts';
import { chanceBy, generationWithChance } from '../../../core/simulation/forecast.ts';
import { describeStrategy, LIMITS, nameScenarios } from '../../../core/simulation/scenario.ts';
import {
  describeSizes,
  frontierOf,
  LARGEST_SCALE,
  type SizeAnswer,
  type Trial,
} from '../../../core/simulation/size-search.ts';
import { countOf, formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { SizeRequest } from '../../../shared/schemas/plan.ts';
import { useRunning } from '../../api/runs.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Figure } from '../../components/figure.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { EmptyState, JobProgress } from '../../components/states.tsx';
import { describeDateAfter, generationsBy } from '../../../core/crop/calendar.ts';
import { describeCounting, forecastsOf } from './strategies-view.tsx';
import { describeCosts } from '../order/prices-dialog.tsx';
import { toPercent } from '../../text/percent.ts';
import { FrontierChart } from './frontier-chart.tsx';
import { describeInterval } from './scenario-table.tsx';
import type { Workbench } from './workbench.ts';
import { dequal } from 'dequal';

const USUAL_DEADLINE = { founders: 10, current: 6 };

function chosenIndex({ draft, question }: Workbench): number {
  return Math.min(question.scenario, draft.scenarios.length - 1);
}

export function sizeRequestOf(bench: Workbench): SizeRequest {
  const { scenarios, ...sampling } = bench.draft;
  const { generation, chance } = bench.question;
  const forecast = forecastsOf(bench)[chosenIndex(bench)];
  const reached = forecast && generationWithChance(forecast, chance);
  const { timetable, provenance } = bench.setup;
  const deadline = provenance.settings.calendar?.deadline;
  const allowed = timetable && deadline && Math.min(LIMITS.generations, generationsBy(timetable, deadline));
  return {
    ...sampling,
    scenario: scenarios[chosenIndex(bench)],
    generation: generation ?? (allowed || reached || USUAL_DEADLINE[sampling.from]),
    chance,
    costs: bench.setup.costs,
  };
}

function Cheapest({
  request,
  trial,
  onDraw,
}: {
  request: SizeRequest;
  trial: Trial;
  onDraw: Workbench['draw'];
}): ReactNode {
  const { generation, costs, scenario } = request;
  const { forecast: _, ...sizes } = trial;
  const { effort, byGeneration, runs } = trial.forecast;
  const chance = chanceBy(trial.forecast, generation);
  const grown = byGeneration
    .slice(0, generation + 1)
    .flatMap(({ familySize }) => (familySize === null ? [] : Math.round(familySize)));
  return (
    <Stack direction="row" sx={{ gap: 1.5, '& > :first-of-type': { flex: 2 } }}>
      <Figure
        label={`Cheapest family sizes: ${describeStrategy(scenario)}`}
        value={trial.adaptiveSizes ? `About ${grown.join(', ')}` : describeSizes(trial)}
        note={
          trial.adaptiveSizes
            ? `Means of sizes that are ${describeSizes(trial)}. Plan again each season.`
            : 'Plants in each generation, not counting an F1.'
        }
      />
      <Figure
        label={`Finishes by generation ${generation}`}
        value={formatPercent(chance.value)}
        note={`${describeInterval(chance)}, in ${countOf(runs, 'run')}`}
      />
      <Figure
        label="Mean cost"
        value={formatCount(costOf(trial.forecast.effort, costs))}
        note={`${countOf(Math.round(effort.plants), 'plant')} over ${effort.seasons.toFixed(1)} seasons`}
      />
      <Button sx={{ alignSelf: 'center' }} onClick={() => onDraw({ ...scenario, ...sizes })}>
        Keep its scheme
      </Button>
    </Stack>
  );
}

/** Memoised, since drawing it takes longer than the time between two reports of progress. */
const Frontier = memo(function Frontier({ request, ...answer }: SizeAnswer & { request: SizeRequest }): ReactNode {
  const { generation, costs } = request;
  return (
    <Stack direction="row" sx={{ gap: 1.5, flexWrap: 'wrap', flex: '1 0 auto' }}>
      <FrontierChart question={request} answer={answer} />
      <Section
        title={`Best plans for generation ${generation}`}
        lead={`Each is surer than every cheaper one tried, at ${describeCosts(costs)}.`}
        sx={{ flex: '1 1 300px' }}
      >
        <Table size="small" aria-label="Best plans" sx={{ '& td, & th': { px: 1, py: 0.25 } }}>
          <TableHead>
            <TableRow>
              <TableCell>Family sizes</TableCell>
              {['Cost', 'Chance', 'Half finish by'].map((label) => (
                <TableCell key={label} align="right">
                  {label}
                </TableCell>
              ))}
            </TableRow>
          </TableHead>
          <TableBody>
            {frontierOf(answer.trials, generation, costs).map((trial) => (
              <TableRow key={describeSizes(trial)}>
                <TableCell>{describeSizes(trial)}</TableCell>
                <TableCell align="right">{formatCount(costOf(trial.forecast.effort, costs))}</TableCell>
                <TableCell align="right">{formatPercent(chanceBy(trial.forecast, generation).value)}</TableCell>
                <TableCell align="right">{generationWithChance(trial.forecast, 0.5) ?? 'most fail'}</TableCell>
              </TableRow>
            ))}
          </TableBody>
        </Table>
      </Section>
    </Stack>
  );
});

function Answer({ bench }: { bench: Workbench }): ReactNode {
  const { running, sizeSearch, draw } = bench;
  const job = useRunning<Trial[]>(bench.runKey);
  // While strategies are being compared, the partial result is theirs.
  const trials = useDeferredValue(running !== null && 'searching' in running ? job.partial : undefined);
  if (running !== null) {
    return (
      <>
        <JobProgress label="Simulating" progress={job.progress} onCancel={job.cancel} />
        {'searching' in running && trials && <Frontier request={running.searching} trials={trials} cheapest={null} />}
      </>
    );
  }
  if (sizeSearch === null) {
    return (
      <EmptyState title="What is the least that will do?">
        Find family sizes simulates some thirty plans, and picks the cheapest that meets your deadline at{' '}
        {describeCosts(bench.setup.costs)}.
      </EmptyState>
    );
  }
  const { request, answer } = sizeSearch;
  return (
    <>
      {!dequal(request, sizeRequestOf(bench)) && (
        <Alert severity="info">
          This answers an earlier question, or rests on earlier costs. Find family sizes again for the one above.
        </Alert>
      )}
      {answer.cheapest === null ? (
        <Alert severity="warning">
          No plan with up to about {LARGEST_SCALE} plants a generation finishes by generation {request.generation} with
          a chance of {formatPercent(request.chance, 0)}. Allow more generations, doubled haploids or a lower RPP.
        </Alert>
      ) : (
        <Cheapest request={request} trial={answer.cheapest} onDraw={draw} />
      )}
      <Frontier request={request} {...answer} />
    </>
  );
}

export function SizesView({ bench }: { bench: Workbench }): ReactNode {
  const { draft, question, update } = bench;
  const ask = (change: Partial<Workbench['question']>): void => update({ question: { ...question, ...change } });
  return (
    <>
      <Stack direction="row" sx={{ gap: 1, alignItems: 'flex-start', flexWrap: 'wrap' }}>
        <ChoiceField
          label="Strategy"
          value={String(chosenIndex(bench))}
          choices={nameScenarios(draft.scenarios).map((label, index) => ({ value: String(index), label }))}
          onChange={(index) => ask({ scenario: Number(index) })}
          sx={{ width: 300 }}
        />
        <NumberField
          label="Finish by generation"
          value={sizeRequestOf(bench).generation}
          helperText={
            bench.setup.timetable && describeDateAfter(bench.setup.timetable, sizeRequestOf(bench).generation)
          }
          integer
          min={1}
          max={LIMITS.generations}
          onChange={(generation) => ask({ generation })}
          sx={{ width: 160 }}
        />
        <NumberField
          label="With a chance of"
          unit="%"
          value={toPercent(question.chance)}
          integer
          min={1}
          max={99}
          onChange={(percent) => ask({ chance: percent / 100 })}
          sx={{ width: 140 }}
        />
        <Typography variant="body2" sx={{ color: 'text.secondary', p: 1 }}>
          {describeCounting(draft.from)}
        </Typography>
      </Stack>
      <Answer bench={bench} />
    </>
  );
}
