import Box from '@mui/material/Box';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { describePairs, type PanelChoices, type PanelGap } from '../../../core/advice/panel/panel.ts';
import { countOf, formatCm } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { Legend } from '../../components/legend.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useWidth } from '../../components/use-width.ts';
import { useDataColours } from '../../theme/colours.ts';
import { pointerX, scaleFor } from '../goal/scale.ts';
import { shortened } from '../goal/target-mark.tsx';
import { type Standing, standingOf } from './panel-choices.ts';
import { PanelRow, ROW_HEIGHT } from './panel-row.tsx';

interface PanelDrawingProps {
  view: PanelView;
  choices: PanelChoices;
  onMark: (marker: string, standing: Standing) => void;
}

const NAME_WIDTH = 44;
const AXIS_HEIGHT = 16;
/** A map of scaffolds can have thousands of "chromosomes". Past this many, only those with a target are drawn. */
const MOST_CHROMOSOMES = 60;
/** A pointer this many pixels from a marker means that marker. */
const NEAR = 5;

const ACTIONS: [Standing, string][] = [
  ['pinned', 'Pin'],
  ['barred', 'Bar'],
  ['free', 'Release'],
];

export function PanelDrawing({ view, choices, onMark }: PanelDrawingProps): ReactNode {
  const colours = useDataColours();
  const [ref, width] = useWidth();
  const [hint, setHint] = useState<string | null>(null);
  const [picked, setPicked] = useState<{ marker: string; left: number; top: number } | null>(null);
  const byChromosome = <Each extends { chromosome: string }>(items: Each[]): ((name: string) => Each[]) => {
    const groups = Map.groupBy(items, ({ chromosome }) => chromosome);
    return (name) => groups.get(name) ?? [];
  };
  const [markersOn, candidatesOn, gapsOn, targetsOn] = [
    byChromosome(view.markers),
    byChromosome(view.candidates),
    byChromosome(view.gaps),
    byChromosome(view.targets),
  ];
  const drawn = view.chromosomes.filter(({ name }, at) => at < MOST_CHROMOSOMES || targetsOn(name).length > 0);
  const scale = scaleFor(drawn, NAME_WIDTH + 12, width - 14);
  const height = AXIS_HEIGHT + drawn.length * ROW_HEIGHT;

  /** A marker of the panel wins over the many beside it that are not. */
  const markerAt = (chromosome: string, x: number): PanelView['candidates'][number] | undefined => {
    const distanceTo = ({ positionCm }: { positionCm: number }): number => Math.abs(scale.xOf(positionCm) - x);
    const nearest = (markers: PanelView['candidates']): PanelView['candidates'] =>
      markers.filter((each) => distanceTo(each) <= NEAR).sort((a, b) => distanceTo(a) - distanceTo(b));
    return [...nearest(markersOn(chromosome)), ...nearest(candidatesOn(chromosome))].at(0);
  };
  const hintAt = (chromosome: string, x: number): string | null => {
    const found = markerAt(chromosome, x);
    if (found !== undefined) {
      const onPanel = markersOn(chromosome).some(({ marker }) => marker === found.marker);
      return `${found.marker} at ${formatCm(found.positionCm)}, ${onPanel ? 'on' : 'not on'} the panel`;
    }
    const covers = ({ startCm, endCm }: PanelGap): boolean => scale.xOf(startCm) <= x && x <= scale.xOf(endCm);
    const pairs = gapsOn(chromosome).flatMap((gap) => (covers(gap) ? gap.pairs : []));
    return pairs.length === 0 ? null : `No marker here tells ${describePairs(pairs)}`;
  };
  const pick = (chromosome: string, event: MouseEvent<SVGElement>): void => {
    const found = markerAt(chromosome, pointerX(event));
    if (found !== undefined) setPicked({ marker: found.marker, left: event.clientX, top: event.clientY });
  };

  const lead = (
    <Box sx={{ whiteSpace: 'nowrap', overflow: 'hidden', textOverflow: 'ellipsis' }}>
      {hint ?? 'Click a marker to pin or bar it.'}
    </Box>
  );
  return (
    <Section title="On the chromosomes" lead={lead} sx={{ flex: 1, gap: 0.5 }}>
      <Legend
        items={[
          { colour: colours.series(0).colour, label: 'on the panel' },
          { colour: colours.target, label: 'target or flank' },
          { colour: colours.window, label: <Term name="window" /> },
          ...(view.gaps.length > 0 ? [{ colour: colours.heterozygous, label: 'a gap that nothing can fill' }] : []),
        ]}
      />
      <Box
        ref={ref}
        sx={{ flex: 1, minHeight: 0, overflow: 'hidden auto', userSelect: 'none' }}
        tabIndex={0}
        role="group"
        aria-label="The panel on the chromosomes"
      >
        {width > 0 && (
          <svg width={width} height={height} fontSize={11} fill={colours.axisText} display="block">
            <text x={NAME_WIDTH - 4} y={11} textAnchor="end">
              cM
            </text>
            {scale.ticksCm.map((tickCm) => (
              <g key={tickCm} transform={`translate(${Math.floor(scale.xOf(tickCm)) + 0.5})`}>
                <text y={11} textAnchor="middle">
                  {tickCm}
                </text>
                <line y1={AXIS_HEIGHT} y2={height} stroke={colours.gridLine} />
              </g>
            ))}
            {drawn.map((chromosome, row) => (
              <g
                key={chromosome.name}
                data-chromosome={chromosome.name}
                transform={`translate(0 ${AXIS_HEIGHT + row * ROW_HEIGHT})`}
                cursor="pointer"
                onPointerMove={(event) => setHint(hintAt(chromosome.name, pointerX(event)))}
                onPointerLeave={() => setHint(null)}
                onClick={(event) => pick(chromosome.name, event)}
              >
                <text x={NAME_WIDTH} y={ROW_HEIGHT - 7} textAnchor="end" fontSize={12}>
                  <title>{chromosome.name}</title>
                  {shortened(chromosome.name, NAME_WIDTH)}
                </text>
                <PanelRow
                  {...{ chromosome, scale, choices }}
                  pairs={view.pairs.length}
                  markers={markersOn(chromosome.name)}
                  candidates={candidatesOn(chromosome.name)}
                  gaps={gapsOn(chromosome.name)}
                  targets={targetsOn(chromosome.name)}
                />
              </g>
            ))}
          </svg>
        )}
      </Box>
      <Box sx={{ typography: 'caption', color: 'text.secondary' }}>
        Fine ticks are the informative markers left out. ● is pinned, and × barred.
        {view.pairs.length > 1 && ' A short marker, or a thin gap, holds for only some of the founders.'}
        {drawn.length < view.chromosomes.length &&
          ` Not drawn: ${countOf(view.chromosomes.length - drawn.length, 'more chromosome')} without a target.`}
      </Box>
      {picked !== null && (
        <Menu open anchorReference="anchorPosition" anchorPosition={picked} onClose={() => setPicked(null)}>
          {ACTIONS.filter(([standing]) => standing !== standingOf(choices, picked.marker)).map(([standing, verb]) => (
            <MenuItem
              key={standing}
              onClick={() => {
                setPicked(null);
                onMark(picked.marker, standing);
              }}
            >
              {verb} {picked.marker}
            </MenuItem>
          ))}
        </Menu>
      )}
    </Section>
  );
}
