import Box from '@mui/material/Box';
import Paper from '@mui/material/Paper';
import type { ReactNode } from 'react';
import { CartesianGrid, ResponsiveContainer, Scatter, ScatterChart, Tooltip, XAxis, YAxis } from 'recharts';
import { formatCount, formatPercent } from '../../../core/text/numbers.ts';
import type { ListedCross } from '../../../shared/api/crosses.ts';
import type { RankSettings } from '../../../shared/schemas/ranking.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { Section } from '../../components/section.tsx';
import { EmptyState } from '../../components/states.tsx';
import { navigate } from '../../navigation/route.ts';
import { useDataColours } from '../../theme/colours.ts';
import { parametersFor } from '../crosses/cross-link.tsx';
import { keyOfPair, nameCross } from '../crosses/cross-words.ts';
import { usePairMarks } from '../crosses/pins.tsx';
import { AccuracyNote } from './accuracy-note.tsx';
import { formatIndex } from './index-words.ts';

const PLOTTED = 300;
const LEADING = 10;

const AXES = {
  mean: { label: 'Mean', format: formatIndex },
  sd: { label: 'Standard deviation', format: formatIndex },
  usefulness: { label: 'Usefulness', format: formatIndex },
  carrying: { label: 'Lines with the targets', format: (share: number): string => formatPercent(share, 0) },
};

interface PlotProps {
  title: string;
  lead: string;
  x: keyof typeof AXES;
  y: keyof typeof AXES;
  crosses: ListedCross[];
}

function Plot({ title, lead, x, y, crosses }: PlotProps): ReactNode {
  const { gridLine, axisText, surface, series } = useDataColours();
  const pinned = new Set(usePairMarks().pinned.map(keyOfPair));
  const tick = { fill: axisText, fontSize: 12 };
  const axisOf = (key: keyof typeof AXES): object => ({
    dataKey: key,
    type: 'number',
    domain: key === 'carrying' ? [0, 1] : ['auto', 'auto'],
    tickFormatter: AXES[key].format,
    stroke: axisText,
    tick,
  });
  const dot = ({ cx, cy, payload }: { cx?: number; cy?: number; payload?: ListedCross }): ReactNode => {
    if (payload === undefined) return null;
    const isLeading = payload.rank <= LEADING;
    return (
      <circle
        data-cross={nameCross(payload)}
        {...{ cx, cy }}
        r={isLeading ? 6 : 3.5}
        fill={series(+isLeading).colour}
        fillOpacity={isLeading ? 1 : 0.5}
        stroke={pinned.has(keyOfPair(payload)) ? axisText : surface}
        strokeWidth={pinned.has(keyOfPair(payload)) ? 3 : 0.5}
        cursor="pointer"
        onClick={() => navigate('crosses', parametersFor(payload))}
      />
    );
  };
  const tip = ({ payload }: { payload: readonly { payload?: ListedCross }[] }): ReactNode => {
    const cross = payload.at(0)?.payload;
    return (
      cross && (
        <Paper variant="outlined" sx={{ p: 1, typography: 'caption' }}>
          <strong>
            {cross.rank}. {nameCross(cross)}
          </strong>
          {Object.entries(AXES).map(([key, { label, format }]) => (
            <div key={key}>
              {label}: {format(cross[key as keyof typeof AXES] ?? 0)}
            </div>
          ))}
        </Paper>
      )
    );
  };
  return (
    <Section title={title} lead={lead}>
      <Box sx={{ flex: 1, minHeight: 0 }}>
        <ResponsiveContainer>
          <ScatterChart title={title} margin={{ top: 10, right: 20, bottom: 0, left: 0 }}>
            <CartesianGrid stroke={gridLine} />
            <XAxis {...axisOf(x)} height={40} label={{ value: AXES[x].label, position: 'insideBottom', ...tick }} />
            <YAxis
              {...axisOf(y)}
              width={68}
              label={{
                value: AXES[y].label,
                angle: -90,
                position: 'insideLeft',
                style: { textAnchor: 'middle' },
                ...tick,
              }}
            />
            <Tooltip isAnimationActive={false} cursor={false} content={tip} />
            {/* The best are drawn last, so that they lie on top. */}
            <Scatter data={crosses.toReversed()} shape={dot} isAnimationActive={false} />
          </ScatterChart>
        </ResponsiveContainer>
      </Box>
    </Section>
  );
}

export function ValuePlots({ settings }: { settings: RankSettings }): ReactNode {
  const list = useCall('crosses.list', { ...settings, method: 'usefulness', top: PLOTTED });
  return (
    <Awaited call={list} label="Predicting crosses">
      {({ crosses: listed }) => {
        const crosses = listed.filter(({ carrying }) => carrying);
        if (crosses.length === 0)
          return <EmptyState title="No cross has every target">The ranking says what is lacking.</EmptyState>;
        return (
          <>
            <AccuracyNote />
            <Box sx={{ flex: 1, minHeight: 380, display: 'grid', gridTemplate: 'minmax(0, 1fr) / 1fr 1fr', gap: 1.5 }}>
              <Plot
                title="Mean and spread"
                lead={`The ${formatCount(crosses.length)} most useful crosses. Large dots are the best ${LEADING}, and a ring is a pin.`}
                x="mean"
                y="sd"
                crosses={crosses}
              />
              <Plot
                title="Value and chance of the targets"
                lead="Further right, fewer lines are thrown away. Click a cross to open or pin it."
                x="carrying"
                y="usefulness"
                crosses={crosses}
              />
            </Box>
          </>
        );
      }}
    </Awaited>
  );
}
