import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { Area, CartesianGrid, ComposedChart, Legend, Line, ResponsiveContainer, Tooltip, XAxis, YAxis } from 'recharts';
import { formatPercent } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { shortenName } from '../../../core/text/names.ts';
import type { ProgressPoint } from './progress-points.ts';

const LONGEST_TICK = 18;

export function ProgressChart({ points }: { points: ProgressPoint[] }): ReactNode {
  const colours = useDataColours();
  const tick = { fill: colours.axisText, fontSize: 11 };
  const shares = points.flatMap(({ mean, range }) => [mean ?? 1, range?.[0] ?? 1]);
  const lowest = Math.min(0.8, Math.floor(5 * Math.min(...shares)) / 5);
  const step = lowest >= 0.8 ? 5 : lowest >= 0.6 ? 10 : 20;
  const ticks = Array.from({ length: Math.round((100 * (1 - lowest)) / step) + 1 }, (_, at) => (100 - at * step) / 100);
  const line = (dataKey: keyof ProgressPoint, name: string, series: number, dot: boolean): ReactNode => {
    const { colour, dash } = colours.series(series);
    return (
      <Line
        {...{ dataKey, name }}
        stroke={colour}
        strokeDasharray={dash}
        strokeWidth={2}
        dot={dot && { fill: colour, strokeDasharray: 'none' }}
        legendType="plainline"
        isAnimationActive={false}
      />
    );
  };
  const hasForecast = points.some(({ forecast }) => forecast !== undefined);
  return (
    <Box sx={{ height: 208, typography: 'caption' }}>
      <ResponsiveContainer>
        <ComposedChart
          data={points}
          margin={{ top: 8, right: 16 }}
          aria-label="Share of desirable alleles by generation"
        >
          <CartesianGrid stroke={colours.gridLine} vertical={false} />
          <XAxis
            dataKey="label"
            interval="preserveStartEnd"
            tick={tick}
            padding={{ left: 32, right: 40 }}
            tickFormatter={(label: string) => shortenName(label, LONGEST_TICK)}
          />
          <YAxis
            domain={[lowest, 1]}
            ticks={ticks.toReversed()}
            width={44}
            tick={tick}
            tickFormatter={(share: number) => formatPercent(share, 0)}
          />
          <Tooltip
            isAnimationActive={false}
            contentStyle={{ background: colours.surface, borderColor: colours.gridLine }}
            itemStyle={{ color: 'inherit' }}
            formatter={(value) =>
              [value]
                .flat()
                .map((share) => formatPercent(Number(share)))
                .join(' to ')
            }
          />
          <Legend itemSorter={null} formatter={(name) => <span style={{ color: colours.axisText }}>{name}</span>} />
          {line('best', 'Best plant', 0, true)}
          {line('mean', 'Mean', 2, true)}
          {hasForecast && line('forecast', 'Best plant, forecast', 1, false)}
          {hasForecast && (
            <Area
              dataKey="range"
              name="8 simulations in 10"
              legendType="none"
              stroke="none"
              fill={colours.series(1).colour}
              fillOpacity={0.15}
              isAnimationActive={false}
            />
          )}
        </ComposedChart>
      </ResponsiveContainer>
    </Box>
  );
}
