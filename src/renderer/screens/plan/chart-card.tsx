import FileDownloadOutlined from '@mui/icons-material/FileDownloadOutlined';
import Box from '@mui/material/Box';
import IconButton from '@mui/material/IconButton';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import { type Context, createContext, type ReactElement, type ReactNode, use, useRef, useState } from 'react';
import { CartesianGrid, ResponsiveContainer, Tooltip, XAxis, type XAxisProps, YAxis, type YAxisProps } from 'recharts';
import { writeCsv } from '../../../core/formats/export/csv.ts';
import type { Table } from '../../../core/formats/export/table.ts';
import { download, svgAsPng } from '../../api/download.ts';
import { useNotices } from '../../components/notices.tsx';
import { Section } from '../../components/section.tsx';
import { formatPercent } from '../../../core/text/numbers.ts';
import { useDataColours } from '../../theme/colours.ts';
import { chartAsSvg, type LegendEntry } from './chart-file.ts';

export const CHART_MARGIN = { top: 6, right: 12, bottom: 0, left: 0 };

/** A file leaves the screen's warning behind, so its title has to carry it. */
export const ChartsAreOutdated: Context<boolean> = createContext(false);

export function SeriesSwatch({ index }: { index: number }): ReactNode {
  const { colour, dash } = useDataColours().series(index);
  return (
    <svg width={28} height={8} aria-hidden style={{ flexShrink: 0 }}>
      <line x1={0} x2={28} y1={4} y2={4} stroke={colour} strokeWidth={3} strokeDasharray={dash} />
    </svg>
  );
}

interface ShareAxesProps {
  xLabel: string;
  x: XAxisProps;
  y?: YAxisProps;
  tooltip?: boolean;
}

/** The grid, axes and tooltip of a chart whose heights are shares. */
export function ShareAxes({ xLabel, x, y, tooltip = true }: ShareAxesProps): ReactNode {
  const { gridLine, axisText, surface } = useDataColours();
  const tick = { fill: axisText, fontSize: 12 };
  return (
    <>
      <CartesianGrid stroke={gridLine} vertical={false} />
      <XAxis
        {...x}
        height={40}
        stroke={axisText}
        tick={tick}
        label={{ value: xLabel, position: 'insideBottom', ...tick }}
      />
      <YAxis
        width={48}
        stroke={axisText}
        tick={tick}
        tickFormatter={(share: number) => `${+(100 * share).toFixed(1)}%`}
        {...y}
      />
      {tooltip && (
        <Tooltip
          isAnimationActive={false}
          formatter={(share) => formatPercent(Number(share))}
          labelFormatter={(value) => `${xLabel} ${String(value)}`}
          contentStyle={{ background: surface, borderColor: gridLine, fontSize: 12 }}
          cursor={{ stroke: axisText, fill: 'none' }}
        />
      )}
    </>
  );
}

interface ChartCardProps {
  title: string;
  lead: ReactNode;
  legend: LegendEntry[];
  /** The chart's numbers, for export. */
  table: () => Table;
  children: ReactElement;
}

export function ChartCard({ title, lead, legend, table, children }: ChartCardProps): ReactNode {
  const colours = useDataColours();
  const { notifyError } = useNotices();
  const frame = useRef<HTMLDivElement>(null);
  const [anchor, setAnchor] = useState<HTMLElement | null>(null);
  const name = use(ChartsAreOutdated) ? `${title} (out of date)` : title;
  const save = async (format: 'png' | 'svg' | 'csv'): Promise<void> => {
    setAnchor(null);
    const chart = frame.current?.querySelector('svg');
    if (format === 'csv') return download(writeCsv(table()), `${name}.csv`);
    if (!chart) return;
    const svg = chartAsSvg(chart, name, legend, colours);
    download(format === 'svg' ? svg : await svgAsPng(svg), `${name}.${format}`);
  };
  const actions = (
    <>
      <IconButton
        aria-label={`Export ${title}`}
        aria-haspopup="menu"
        onClick={(event) => setAnchor(event.currentTarget)}
      >
        <FileDownloadOutlined fontSize="small" />
      </IconButton>
      <Menu open={anchor !== null} anchorEl={anchor} onClose={() => setAnchor(null)}>
        <MenuItem onClick={() => void save('png').catch(notifyError)}>Picture (PNG)</MenuItem>
        <MenuItem onClick={() => void save('svg').catch(notifyError)}>Drawing (SVG)</MenuItem>
        <MenuItem onClick={() => void save('csv').catch(notifyError)}>Numbers (CSV)</MenuItem>
      </Menu>
    </>
  );
  return (
    <Section title={title} lead={lead} actions={actions} sx={{ flex: '1 1 300px', breakInside: 'avoid' }}>
      <Box sx={{ flex: 1, minHeight: 220, position: 'relative' }}>
        <Box ref={frame} sx={{ position: 'absolute', inset: 0 }}>
          <ResponsiveContainer>{children}</ResponsiveContainer>
        </Box>
      </Box>
    </Section>
  );
}
