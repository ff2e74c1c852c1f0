import Box from '@mui/material/Box';
import Menu from '@mui/material/Menu';
import MenuItem from '@mui/material/MenuItem';
import { type MouseEvent, type ReactNode, useState } from 'react';
import { describePairs, type PanelChoices, type PanelGap } from '../../../core/advice/panel/panel.ts';
import { formatCm } from '../../../core/text/numbers.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import { Legend } from '../../components/legend.tsx';
import { Section } from '../../components/section.tsx';
import { Term } from '../../components/term.tsx';
import { useDataColours } from '../../theme/colours.ts';
import { pointerX, type Scale } from '../goal/scale.ts';
import { ChromosomeRows } from '../goal/chromosome-rows.tsx';
import { type Standing, standingOf } from './panel-choices.ts';
import { PanelRow, ROW_HEIGHT } from './panel-row.tsx';

interface PanelDrawingProps {
  view: PanelView;
  choices: PanelChoices;
  onMark: (marker: string, standing: Standing) => void;
}

/** A pointer this many pixels from a marker means that marker. */
const NEAR = 5;

const ACTIONS: [Standing, string][] = [
  ['pinned', 'Pin'],
  ['barred', 'Bar'],
  ['free', 'Release'],
];

export function PanelDrawing({ view, choices, onMark }: PanelDrawingProps): ReactNode {
  const colours = useDataColours();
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

  /** A marker of the panel wins over the many beside it that are not. */
  const markerAt = (chromosome: string, scale: Scale, x: number): PanelView['candidates'][number] | undefined => {
    const distanceTo = ({ positionCm }: { positionCm: number }): number => Math.abs(scale.xOf(positionCm) - x);
    const nearest = (markers: PanelView['candidates']): PanelView['candidates'] =>
      markers.filter((each) => distanceTo(each) <= NEAR).sort((a, b) => distanceTo(a) - distanceTo(b));
    return [...nearest(markersOn(chromosome)), ...nearest(candidatesOn(chromosome))].at(0);
  };
  const hintAt = (chromosome: string, scale: Scale, x: number): string | null => {
    const found = markerAt(chromosome, scale, x);
    if (found !== undefined) {
      const onPanel = markersOn(chromosome).some(({ marker }) => marker === found.marker);
      return `${found.marker} at ${formatCm(found.positionCm)}, ${onPanel ? 'on' : 'not on'} the panel`;
    }
    const covers = ({ startCm, endCm }: PanelGap): boolean => scale.xOf(startCm) <= x && x <= scale.xOf(endCm);
    const pairs = gapsOn(chromosome).flatMap((gap) => (covers(gap) ? gap.pairs : []));
    return pairs.length === 0 ? null : `No marker here tells ${describePairs(pairs)}`;
  };
  const pick = (chromosome: string, scale: Scale, event: MouseEvent<SVGElement>): void => {
    const found = markerAt(chromosome, scale, pointerX(event));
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
          ...(view.targets.some(({ avoided }) => avoided) ? [{ colour: colours.undesirable, label: 'avoided' }] : []),
          ...(view.gaps.length > 0 ? [{ colour: colours.heterozygous, label: 'a gap that nothing can fill' }] : []),
        ]}
      />
      <ChromosomeRows
        label="The panel on the chromosomes"
        chromosomes={view.chromosomes}
        hasTarget={({ name }) => targetsOn(name).length > 0}
        rowHeight={ROW_HEIGHT}
        baseline={ROW_HEIGHT - 7}
        caption={`Fine ticks are the informative markers left out. ● is pinned, and × barred.${view.pairs.length > 1 ? ' A short marker, or a thin gap, holds for only some of the founders.' : ''}`}
      >
        {(chromosome, scale, width) => (
          <g
            data-chromosome={chromosome.name}
            cursor="pointer"
            onPointerMove={(event) => setHint(hintAt(chromosome.name, scale, pointerX(event)))}
            onPointerLeave={() => setHint(null)}
            onClick={(event) => pick(chromosome.name, scale, event)}
          >
            <PanelRow
              {...{ chromosome, scale, width, choices }}
              pairs={view.pairs.length}
              markers={markersOn(chromosome.name)}
              candidates={candidatesOn(chromosome.name)}
              gaps={gapsOn(chromosome.name)}
              targets={targetsOn(chromosome.name)}
            />
          </g>
        )}
      </ChromosomeRows>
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
