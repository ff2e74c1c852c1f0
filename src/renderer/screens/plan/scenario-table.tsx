import AccountTreeOutlined from '@mui/icons-material/AccountTreeOutlined';
import DeleteOutlined from '@mui/icons-material/DeleteOutlined';
import EditOutlined from '@mui/icons-material/EditOutlined';
import IconButton from '@mui/material/IconButton';
import Stack from '@mui/material/Stack';
import Table from '@mui/material/Table';
import TableBody from '@mui/material/TableBody';
import TableCell from '@mui/material/TableCell';
import TableHead from '@mui/material/TableHead';
import TableRow from '@mui/material/TableRow';
import Typography from '@mui/material/Typography';
import type { ReactNode } from 'react';
import { costPerFinished, type Costs } from '../../../core/simulation/costs.ts';
import {
  chanceBy,
  describeFailures,
  type Estimate,
  finishDateOf,
  type Forecast,
  generationWithChance,
  marginOf,
} from '../../../core/simulation/forecast.ts';
import { describeSettings, describeStrategy, type Scenario } from '../../../core/simulation/scenario.ts';
import { Explained } from '../../components/term.tsx';
import { formatCount, formatPercent } from '../../../core/text/numbers.ts';
import { formatMonth } from '../../../core/crop/calendar.ts';
import { useCall } from '../../api/hooks.ts';
import { formatIndex } from '../traits/index-words.ts';
import { SeriesSwatch } from './chart-card.tsx';
import { describeCosts } from '../order/prices-dialog.tsx';

export function describeInterval({ low, high }: Estimate): string {
  return `${formatPercent(low)} to ${formatPercent(high)}`;
}

function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Typography variant="caption" component="div" sx={{ color: 'text.secondary' }}>
      {children}
    </Typography>
  );
}

function Failures({ forecast }: { forecast: Forecast | null }): ReactNode {
  if (forecast === null || forecast.successes === forecast.runs) return null;
  return (
    <Note>
      Of {formatCount(forecast.runs)} runs, {describeFailures(forecast)}.
    </Note>
  );
}

function ForecastCells({ forecast, costs }: { forecast: Forecast; costs: Costs }): ReactNode {
  const { meanGenerations, standardError, effort, trulyMet, successes, runs } = forecast;
  const success = chanceBy(forecast, Infinity);
  const timetable = useCall('plan.setup').data?.timetable;
  const { median = null, p90 = null } = timetable ? finishDateOf(forecast, timetable) : {};
  return (
    <>
      <TableCell align="right" sx={{ whiteSpace: 'nowrap' }}>
        {formatPercent(success.value)}
        <Note>{describeInterval(success)}</Note>
      </TableCell>
      <TableCell align="right">
        {generationWithChance(forecast, 0.5) === null ? (
          'most runs fail'
        ) : (
          <>
            {meanGenerations?.toFixed(1)}
            {standardError !== null && ` ± ${marginOf(standardError).toFixed(2)}`}
            {successes < runs && <Note>if it finishes</Note>}
          </>
        )}
        {median !== null && <Note>half by {formatMonth(median)}</Note>}
      </TableCell>
      <TableCell align="right">
        {generationWithChance(forecast, 0.9) ?? 'not reached'}
        {p90 !== null && <Note>{formatMonth(p90)}</Note>}
      </TableCell>
      <TableCell align="right">
        {typeof trulyMet === 'number' ? formatPercent(trulyMet, 0) : '–'}
        {forecast.meanValue !== undefined && <Note>value {formatIndex(forecast.meanValue)}</Note>}
      </TableCell>
      <TableCell align="right">
        {formatCount(effort.plants)}
        <Note>{formatCount(effort.dataPoints)} data points</Note>
        {effort.pollinations !== undefined && <Note>{formatCount(effort.pollinations)} pollinations</Note>}
      </TableCell>
      <TableCell align="right">
        {forecast.successes === 0 ? '–' : formatCount(costPerFinished(forecast, costs))}
      </TableCell>
    </>
  );
}

interface ScenarioTableProps {
  scenarios: Scenario[];
  forecasts: (Forecast | null)[];
  costs: Costs;
  onEdit: (index: number) => void;
  /** Absent while something is being simulated. */
  onDraw?: (index: number) => void;
  onRemove: (index: number) => void;
}

export function ScenarioTable({
  scenarios,
  forecasts,
  costs,
  onEdit,
  onDraw,
  onRemove,
}: ScenarioTableProps): ReactNode {
  const columns = [
    ['Finishes', 'The share of runs that came to the advice to stop, with its 95% confidence interval.'],
    ['Generations', 'The mean over the runs that finished, with the margin of its 95% confidence interval.'],
    ['90% by', 'The generation by which 9 runs in 10 had finished.'],
    [
      'Truly met',
      'Of the runs that finished, the share whose chosen plant does meet the goal, between the markers too. If it is low, add markers.',
    ],
    ['Plants', 'Plants grown and genotyped, and calls from the lab, on average. A failed run counts until it failed.'],
    ['Cost', `For each finished programme, at ${describeCosts(costs)}. It includes what the failed runs cost.`],
  ];
  return (
    <Table size="small" aria-label="Strategies" sx={{ '& td, & th': { px: 1, py: 0.25 } }}>
      <TableHead>
        <TableRow>
          <TableCell>Strategy</TableCell>
          {columns.map(([label, meaning]) => (
            <TableCell key={label} align="right" sx={{ whiteSpace: 'nowrap' }}>
              <Explained meaning={meaning}>{label}</Explained>
            </TableCell>
          ))}
          <TableCell component="td" className="no-print" />
        </TableRow>
      </TableHead>
      <TableBody>
        {scenarios.map((scenario, index) => (
          <TableRow key={index}>
            <TableCell component="th" scope="row">
              <Stack direction="row" sx={{ gap: 1, alignItems: 'center' }}>
                <SeriesSwatch index={index} />
                <div>
                  {describeStrategy(scenario)}
                  <Note>{describeSettings(scenario)}</Note>
                  <Failures forecast={forecasts[index]} />
                </div>
              </Stack>
            </TableCell>
            {forecasts[index] ? (
              <ForecastCells forecast={forecasts[index]} costs={costs} />
            ) : (
              <TableCell colSpan={columns.length} align="center" sx={{ color: 'text.secondary' }}>
                Not simulated yet
              </TableCell>
            )}
            <TableCell align="right" className="no-print" sx={{ whiteSpace: 'nowrap' }}>
              <IconButton aria-label={`Edit ${describeStrategy(scenario)}`} onClick={() => onEdit(index)}>
                <EditOutlined fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={`Keep the scheme of ${describeStrategy(scenario)}`}
                title="Draw its scheme, in place of any that is kept"
                disabled={onDraw === undefined}
                onClick={() => onDraw?.(index)}
              >
                <AccountTreeOutlined fontSize="small" />
              </IconButton>
              <IconButton
                aria-label={`Remove ${describeStrategy(scenario)}`}
                disabled={scenarios.length === 1}
                onClick={() => onRemove(index)}
              >
                <DeleteOutlined fontSize="small" />
              </IconButton>
            </TableCell>
          </TableRow>
        ))}
      </TableBody>
    </Table>
  );
}
