import Paper from '@mui/material/Paper';
import { alpha, useTheme } from '@mui/material/styles';
import { type ReactNode, type Ref, useEffect, useMemo, useRef } from 'react';
import { lineOf } from '../../../core/pedigree/family-graph.ts';
import type { ProjectPedigree } from '../../../shared/api/history.ts';
import { useDataColours } from '../../theme/colours.ts';

interface PedigreeGraphProps {
  pedigree: ProjectPedigree;
  chosen: string | null;
  onChoose: (key: string) => void;
  /** Shrinks the drawing until all of it shows. */
  whole: boolean;
  ref: Ref<SVGSVGElement>;
}

/** A small pedigree is enlarged into the room that the smallest window has. */
const ROOM = { width: 800, height: 540 };
const LARGEST_SCALE = 1.5;

/** Choosing a box brings out its ancestors and descendants. */
export function PedigreeGraph({ pedigree, chosen, onChoose, whole, ref }: PedigreeGraphProps): ReactNode {
  const { palette, typography } = useTheme();
  const colours = useDataColours();
  const { nodes, edges, width, height, founders } = pedigree;
  const line = useMemo(() => (chosen === null ? null : lineOf(nodes, chosen)), [nodes, chosen]);
  const scale = Math.max(1, Math.min(LARGEST_SCALE, ROOM.width / width, ROOM.height / height));
  const chosenBox = useRef<SVGGElement>(null);
  useEffect(
    () => void chosenBox.current?.scrollIntoView({ block: 'nearest', inline: 'nearest' }),
    [chosen, nodes, whole],
  );
  return (
    <Paper
      variant="outlined"
      sx={{ flex: 1, minWidth: 0, overflow: 'auto', display: 'flex', '& g': { cursor: 'pointer' } }}
    >
      <svg
        ref={ref}
        role="group"
        aria-label="Pedigree"
        viewBox={`0 0 ${width} ${height}`}
        width={width * scale}
        height={height * scale}
        fontSize={12}
        fontFamily={typography.fontFamily}
        textAnchor="middle"
        style={{
          background: colours.surface,
          margin: 'auto',
          flexShrink: 0,
          maxWidth: whole ? '100%' : `max(100%, ${width}px)`,
          ...(whole && { maxHeight: '100%' }),
        }}
      >
        {edges.map(({ from, to, path, selection }, index) => {
          const onLine = line?.has(from) && line.has(to);
          return (
            <path
              key={index}
              d={path}
              fill="none"
              stroke={onLine ? palette.primary.main : colours.axisText}
              strokeWidth={onLine ? 2 : 1}
              strokeOpacity={onLine ? 1 : line === null && edges.length < 100 ? 0.7 : 0.25}
              strokeDasharray={selection ? '4 3' : undefined}
            />
          );
        })}
        {nodes.map((node) => {
          const founder = node.kind === 'plant' ? founders.indexOf(node.plants[0]) : -1;
          const box = {
            x: node.x,
            y: node.y,
            width: node.width,
            height: node.height,
            rx: node.kind === 'plant' ? node.height / 2 : 3,
          };
          const tint =
            founder >= 0
              ? alpha(colours.founder(founder), 0.35)
              : node.kind === 'family'
                ? alpha(palette.primary.main, 0.1)
                : 'none';
          const onLine = line?.has(node.key);
          return (
            <g
              key={node.key}
              ref={node.key === chosen ? chosenBox : undefined}
              role="button"
              tabIndex={0}
              aria-label={node.lines.join(', ')}
              aria-pressed={node.key === chosen}
              onClick={() => onChoose(node.key)}
              onKeyDown={(event) => {
                if (event.key !== 'Enter' && event.key !== ' ') return;
                event.preventDefault();
                onChoose(node.key);
              }}
            >
              <title>{node.descent ?? node.lines[0]}</title>
              <rect {...box} fill={colours.surface} />
              <rect
                {...box}
                fill={tint}
                stroke={onLine ? palette.primary.main : colours.axisText}
                strokeWidth={node.key === chosen ? 3 : onLine ? 2 : 1}
              />
              {node.lines.map((text, row) => (
                <text
                  key={row}
                  x={node.x + node.width / 2}
                  y={node.y + 16 + 15 * row}
                  fill={row === 0 ? palette.text.primary : palette.text.secondary}
                >
                  {text}
                </text>
              ))}
            </g>
          );
        })}
      </svg>
    </Paper>
  );
}
