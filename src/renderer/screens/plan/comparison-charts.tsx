import Stack from '@mui/material/Stack';
import { memo, type NamedExoticComponent, type ReactNode } from 'react';
import { Area, Bar, ComposedChart, ErrorBar, Line } from 'recharts';
import {
  type Estimate,
  estimateShare,
  type Forecast,
  type GenerationForecast,
  generationWithChance,
} from '../../../core/simulation/forecast.ts';
import { nameScenarios, type Scenario } from '../../../core/simulation/scenario.ts';
import { stackedGenerationTable } from '../../../core/simulation/tables.ts';
import type { Table } from '../../../core/formats/export/table.ts';
import { useDataColours } from '../../theme/colours.ts';
import { CHART_MARGIN, ChartCard, ShareAxes } from './chart-card.tsx';
import type { LegendEntry } from './chart-file.ts';

interface Plotted extends LegendEntry {
  scenario: Scenario;
  forecast: Forecast;
}

interface Row {
  generation: number;
}

/** After its last run has ended, a forecast stays as it is. */
function rowOf({ byGeneration }: Forecast, { generation }: Row): GenerationForecast {
  return byGeneration[generation] ?? { ...byGeneration[byGeneration.length - 1], generation, finished: 0 };
}

function rowsFrom(first: number, last: number): Row[] {
  return Array.from({ length: last - first + 1 }, (_, at) => ({ generation: first + at }));
}

/** The paper follows strategies that never finish to this generation. */
const HORIZON_WITHOUT_A_FINISH = 19;

/**
 * A few runs that drag on, or a strategy that takes twice as long as the best, must not squeeze the others into a
 * corner.
 */
const MOST_RUNS = 0.98;
const LONGEST_OF_BEST = 2;

function horizonOf(finishers: Plotted[]): number {
  const ends = finishers.map(
    ({ forecast }) => generationWithChance(forecast, (MOST_RUNS * forecast.successes) / forecast.runs) ?? 1,
  );
  return Math.max(1, Math.min(Math.max(...ends), LONGEST_OF_BEST * Math.min(...ends) + 1));
}

interface ChartsProps {
  scenarios: Scenario[];
  forecasts: (Forecast | null)[];
  from: 'founders' | 'current';
}

function Charts({ scenarios, forecasts, from }: ChartsProps): ReactNode {
  const colours = useDataColours();
  const names = nameScenarios(scenarios);
  const plotted = forecasts.flatMap((forecast, series): Plotted[] =>
    forecast === null ? [] : [{ series, forecast, name: names[series], scenario: scenarios[series] }],
  );
  const finishers = plotted.filter(({ forecast }) => forecast.successes > 0);
  const rows = plotted.flatMap(({ forecast }) => forecast.byGeneration);
  const ends = rows.filter(({ finished }) => finished > 0).map(({ generation }) => generation);
  const longest = Math.max(1, ...rows.map(({ generation }) => generation));
  const [first, last] =
    ends.length > 0 ? [Math.min(...ends), horizonOf(finishers)] : [1, Math.min(longest, HORIZON_WITHOUT_A_FINISH)];
  const isCut = ends.some((end) => end > last);
  const table = (): Table =>
    stackedGenerationTable(
      plotted.map(({ scenario }) => scenario),
      plotted.map(({ forecast }) => forecast),
    );
  const card = { legend: plotted, table };
  const axes = { xLabel: 'Generation', x: { dataKey: 'generation' } };

  const linesOf = (estimateOf: (row: GenerationForecast) => Estimate): ReactNode =>
    plotted.flatMap(({ series, name, forecast }) => {
      const { colour, dash } = colours.series(series);
      const at = (row: Row): Estimate => estimateOf(rowOf(forecast, row));
      const still = { isAnimationActive: false, dot: false };
      return [
        <Area
          key={`band ${series}`}
          {...still}
          dataKey={(row: Row) => [Math.max(0, at(row).low), Math.min(1, at(row).high)]}
          stroke="none"
          fill={colour}
          fillOpacity={0.18}
          activeDot={false}
          tooltipType="none"
        />,
        <Line
          key={`line ${series}`}
          {...still}
          name={name}
          dataKey={(row: Row) => at(row).value}
          stroke={colour}
          strokeWidth={2}
          strokeDasharray={dash}
        />,
      ];
    });
  const shareRows = rowsFrom(from === 'founders' ? 1 : 0, last);
  const lowestShare = Math.min(
    ...plotted.flatMap(({ forecast }) => shareRows.map((row) => rowOf(forecast, row).meanShare.low)),
  );
  const shareStep = [0.01, 0.02, 0.05, 0.1, 0.25].find((step) => 1 - lowestShare <= 5 * step) ?? 0.25;
  const shareTicks = rowsFrom(0, Math.max(1, Math.ceil((1 - Math.max(0, lowestShare)) / shareStep)))
    .map(({ generation: steps }) => 1 - steps * shareStep)
    .reverse();

  return (
    <Stack direction="row" sx={{ gap: 1.5, flexWrap: 'wrap', flex: '1 0 auto' }}>
      <ChartCard {...card} title="Chance of finishing" lead="By each generation. Bands: 95% confidence.">
        <ComposedChart data={rowsFrom(0, last)} margin={CHART_MARGIN} title="Chance of finishing by each generation">
          <ShareAxes {...axes} y={{ domain: [0, 1] }} />
          {linesOf(({ finishedBy }) => finishedBy)}
        </ComposedChart>
      </ChartCard>
      <ChartCard
        {...card}
        title="Last generation"
        lead={`The share of runs that finish in each.${isCut ? ` Some take more than ${last}.` : ''}`}
      >
        <ComposedChart
          // Bars stand in the order in which they were mounted, and forecasts arrive in any order.
          key={finishers.map(({ series }) => series).join()}
          data={rowsFrom(first, last)}
          margin={CHART_MARGIN}
          barGap={0}
          barCategoryGap="12%"
          title="Share of runs that finish in each generation"
        >
          <ShareAxes {...axes} />
          {finishers.map(({ series, name, forecast }) => {
            const at = (row: Row): Estimate => estimateShare(rowOf(forecast, row).finished, forecast.runs);
            const margins = (row: Row): number[] =>
              at(row).value === 0 ? [0, 0] : [at(row).value - at(row).low, at(row).high - at(row).value];
            return (
              <Bar
                key={series}
                name={name}
                dataKey={(row: Row) => at(row).value}
                fill={colours.series(series).colour}
                isAnimationActive={false}
              >
                <ErrorBar
                  dataKey={margins}
                  width={0}
                  strokeWidth={1}
                  stroke={colours.axisText}
                  isAnimationActive={false}
                />
              </Bar>
            );
          })}
        </ComposedChart>
      </ChartCard>
      <ChartCard {...card} title="Desirable alleles" lead="Their mean share in each generation.">
        <ComposedChart data={shareRows} margin={CHART_MARGIN} title="Share of desirable alleles by generation">
          <ShareAxes {...axes} y={{ domain: [shareTicks[0], 1], ticks: shareTicks }} />
          {linesOf(({ meanShare }) => meanShare)}
        </ComposedChart>
      </ChartCard>
    </Stack>
  );
}

/** Drawing them takes far longer than the time between two reports of progress. */
export const ComparisonCharts: NamedExoticComponent<ChartsProps> = memo(
  Charts,
  (before, now) =>
    before.scenarios === now.scenarios &&
    before.from === now.from &&
    now.forecasts.every((forecast, at) => forecast === before.forecasts[at]),
);
