import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { Line, LineChart, ReferenceDot, ReferenceLine } from 'recharts';
import type { Table } from '../../../core/formats/export/table.ts';
import { costOf } from '../../../core/simulation/costs.ts';
import { chanceBy } from '../../../core/simulation/forecast.ts';
import { frontierOf, type SizeAnswer, type SizeQuestion, type Trial } from '../../../core/simulation/size-search.ts';
import { trialTable } from '../../../core/simulation/tables.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { CHART_MARGIN, ChartCard, SeriesSwatch, ShareAxes } from './chart-card.tsx';

/** Log odds, which spread out the chances near certainty where the choice is made. */
const CHANCE_TICKS = [0.1, 0.25, 0.5, 0.75, 0.9, 0.95, 0.98, 0.995];

function heightOf(chance: number): number {
  const within = Math.min(CHANCE_TICKS[CHANCE_TICKS.length - 1], Math.max(CHANCE_TICKS[0] / 2, chance));
  return Math.log(within / (1 - within));
}

function labelOf(height: number): string {
  return height >= heightOf(1) ? '≥99.5%' : `${Math.round(100 / (1 + Math.exp(-height)))}%`;
}

/** Cost against chance, with a line for the deadline and for each of its neighbours. */
export function FrontierChart({ question, answer }: { question: SizeQuestion; answer: SizeAnswer }): ReactNode {
  const { generation, chance, costs } = question;
  const colours = useDataColours();
  const pointOf = ({ forecast }: Trial, deadline: number): { x: number; y: number } => ({
    x: costOf(forecast.effort, costs),
    y: heightOf(chanceBy(forecast, deadline).value),
  });
  const lines = [generation, generation - 1, generation + 1, generation + 2]
    .map((deadline, series) => ({
      deadline,
      series,
      name: `By generation ${deadline}`,
      trials: frontierOf(answer.trials, deadline, costs),
    }))
    .filter(({ trials }) => trials.length > 0)
    .sort((a, b) => a.deadline - b.deadline);
  const table = (): Table => ({
    header: ['byGeneration', ...trialTable([], generation, costs).header],
    rows: lines.flatMap(({ deadline, trials }) =>
      trialTable(trials, deadline, costs).rows.map((row) => [deadline, ...row]),
    ),
  });
  const lead = (
    <Stack direction="row" sx={{ columnGap: 2, flexWrap: 'wrap' }}>
      {lines.map(({ series, name }) => (
        <Stack key={series} direction="row" sx={{ gap: 0.75, alignItems: 'center' }}>
          <SeriesSwatch index={series} />
          {name}
        </Stack>
      ))}
    </Stack>
  );
  return (
    <ChartCard title="Cost, time and chance of finishing" lead={lead} legend={lines} table={table}>
      <LineChart margin={{ ...CHART_MARGIN, right: 24 }} title="The best chance of finishing that each cost can buy">
        <ShareAxes
          xLabel="Mean cost"
          x={{ dataKey: 'x', type: 'number', domain: ['auto', 'auto'], tickFormatter: formatCount }}
          y={{
            domain: [heightOf(0), heightOf(1)],
            ticks: CHANCE_TICKS.map(heightOf),
            tickFormatter: labelOf,
            width: 56,
          }}
          tooltip={false}
        />
        <ReferenceLine y={heightOf(chance)} stroke={colours.axisText} strokeDasharray="2 4" />
        {lines.map(({ series, deadline, trials }) => {
          const { colour, dash } = colours.series(series);
          return (
            <Line
              key={series}
              data={trials.map((trial) => pointOf(trial, deadline))}
              dataKey="y"
              stroke={colour}
              strokeWidth={2}
              strokeDasharray={dash}
              dot={{ r: 2.5, fill: colour, strokeDasharray: 'none' }}
              activeDot={false}
              isAnimationActive={false}
            />
          );
        })}
        {answer.cheapest && (
          <ReferenceDot
            {...pointOf(answer.cheapest, generation)}
            r={7}
            fill="none"
            stroke={colours.axisText}
            strokeWidth={2}
            ifOverflow="extendDomain"
            label={{
              value: 'The answer',
              position: 'right',
              fill: colours.axisText,
              fontSize: 12,
              stroke: colours.surface,
              strokeWidth: 4,
              paintOrder: 'stroke',
            }}
          />
        )}
      </LineChart>
    </ChartCard>
  );
}
