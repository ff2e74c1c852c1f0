import Box from '@mui/material/Box';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type KeyboardEvent, type MouseEvent, type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import { countOf, formatCount, formatOneIn } from '../../../core/text/numbers.ts';
import { MOST_MAPPED_PLANTS, type Pair, type PcvMap } from '../../../shared/api/crosses.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { Figure } from '../../components/figure.tsx';
import { Legend } from '../../components/legend.tsx';
import { EmptyState } from '../../components/states.tsx';
import { Term } from '../../components/term.tsx';
import { useKept } from '../../components/use-kept.ts';
import { navigate } from '../../navigation/route.ts';
import { ScreenLink } from '../../navigation/screen-link.tsx';
import { mix, rgbOf } from '../../../shared/colours.ts';
import { PlantName } from '../../components/plant-name.tsx';
import { CrossLink, parametersFor } from './cross-link.tsx';
import { MapAxes } from './map-axes.tsx';

// Viridis, whose lightness rises evenly. As in the paper, brighter is better, in either theme.
const RAMP = ['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'];
const ZERO = '#000000';
const SIZES = [25, 50, 100, 200, 500, MOST_MAPPED_PLANTS];
const DEFAULT_SIZE = 100;
const SIDE = 'max(320px, min(100vh - 170px, 100vw - 640px))';
const STEPS = new Map([
  ['ArrowUp', [-1, 0]],
  ['ArrowDown', [1, 0]],
  ['ArrowLeft', [0, -1]],
  ['ArrowRight', [0, 1]],
]);

interface Scale {
  best: number;
  highest: number;
  lowest: number;
  zeros: number;
}

/** The ramp spans the better three quarters of the possible crosses: the hopeless ones would take up most of it. */
function scaleOf({ log10Pcv, plantIds }: PcvMap): Scale {
  const size = plantIds.length;
  const pairs = log10Pcv.filter((_, at) => at % size >= Math.floor(at / size));
  const possible = pairs.filter((value) => value > -Infinity).sort();
  const highest = possible.at(-1) ?? -Infinity;
  return {
    best: log10Pcv.indexOf(highest),
    highest,
    lowest: possible[possible.length >> 2],
    zeros: pairs.length - possible.length,
  };
}

function imageOf({ log10Pcv, plantIds }: PcvMap, { highest, lowest }: Scale): ImageData {
  const image = new ImageData(plantIds.length, plantIds.length);
  const [ramp, zero] = [RAMP.map(rgbOf), rgbOf(ZERO)];
  log10Pcv.forEach((value, at) => {
    const place = (ramp.length - 1) * (highest > lowest ? Math.max(0, (value - lowest) / (highest - lowest)) : 1);
    const below = Math.min(ramp.length - 2, Math.floor(place));
    image.data.set(value === -Infinity ? zero : mix(ramp[below], ramp[below + 1], place - below), 4 * at);
    image.data[4 * at + 3] = 255;
  });
  return image;
}

const REST_MS = 80;

/** The map's colours are approximate, so the figure is asked for, once the pointer rests. */
function PcvOf({ pair: { parent1, parent2 } }: { pair: Pair }): ReactNode {
  const [rested, setRested] = useState({ parent1, parent2 });
  useEffect(() => {
    const timer = setTimeout(() => setRested({ parent1, parent2 }), REST_MS);
    return (): void => clearTimeout(timer);
  }, [parent1, parent2]);
  const { data, error } = useCall('crosses.score', rested);
  if (error !== null) return error.message;
  if (data?.parent1 !== parent1 || data.parent2 !== parent2) return '…';
  return formatOneIn(data.log10Pcv ?? -Infinity, 'ideal gamete').replace('no ideal', 'No ideal');
}

function HeatMap({ map, children }: { map: PcvMap; children: ReactNode }): ReactNode {
  const { plantIds, candidates } = map;
  const size = plantIds.length;
  const scale = useMemo(() => scaleOf(map), [map]);
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => canvas.current?.getContext('2d')?.putImageData(imageOf(map, scale), 0, 0), [map, scale]);
  const [cell, setCell] = useState(scale.best);
  const [row, column] = [Math.floor(cell / size), cell % size];
  const pairAt = (at: number): Pair => ({ parent1: plantIds[Math.floor(at / size)], parent2: plantIds[at % size] });
  const within = (index: number): number => Math.max(0, Math.min(size - 1, Math.floor(index)));
  const cellUnder = ({ currentTarget, clientX, clientY }: MouseEvent): number => {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return within((size * (clientY - top)) / height) * size + within((size * (clientX - left)) / width);
  };
  const open = (at: number): void => navigate('crosses', parametersFor(pairAt(at)));
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS.get(event.key);
    if (event.key === 'Enter') open(cell);
    if (step === undefined) return;
    event.preventDefault();
    setCell(within(row + step[0]) * size + within(column + step[1]));
  };
  const share = (index: number): string => `${(100 * index) / size}%`;
  const band = { position: 'absolute', pointerEvents: 'none', outline: '1px solid #ffffffb0' };
  return (
    <Stack direction="row" sx={{ gap: 2.5, alignItems: 'flex-start' }}>
      <MapAxes plantIds={plantIds}>
        <Box
          role="application"
          aria-label="PCV of every pair. Arrow keys move, and Enter opens the cross."
          tabIndex={0}
          onKeyDown={onKeyDown}
          onMouseMove={(event) => setCell(cellUnder(event))}
          onClick={(event) => open(cellUnder(event))}
          sx={{ position: 'relative', width: SIDE, height: SIDE, flexShrink: 0, cursor: 'pointer', overflow: 'hidden' }}
        >
          <canvas
            ref={canvas}
            width={size}
            height={size}
            style={{ width: '100%', height: '100%', imageRendering: 'pixelated' }}
          />
          <Box sx={band} style={{ left: 0, right: 0, top: share(row), height: share(1) }} />
          <Box sx={band} style={{ top: 0, bottom: 0, left: share(column), width: share(1) }} />
        </Box>
      </MapAxes>
      <Stack sx={{ gap: 1.5, flex: 1, minWidth: 0, maxWidth: 460 }}>
        {children}
        <Box role="status">
          <Figure
            label={<CrossLink pair={pairAt(cell)} />}
            value={<PcvOf pair={pairAt(cell)} />}
            note={
              <ScreenLink to="crosses" parameters={{ plant: plantIds[row] }}>
                Best partners for <PlantName name={plantIds[row]} />
              </ScreenLink>
            }
          />
        </Box>
        {scale.highest > -Infinity && (
          <Box sx={{ typography: 'caption' }}>
            <Box sx={{ height: 12, borderRadius: 0.5, background: `linear-gradient(to right, ${RAMP.join()})` }} />
            <Stack direction="row" sx={{ justifyContent: 'space-between' }}>
              <span>{formatOneIn(scale.lowest)} or rarer</span>
              <span>{formatOneIn(scale.highest)}</span>
            </Stack>
          </Box>
        )}
        <Legend
          items={[
            {
              colour: ZERO,
              label: `PCV zero: ${formatCount(scale.zeros)} of ${countOf((size * (size + 1)) / 2, 'pair')}`,
            },
          ]}
        />
        <Typography variant="body2" sx={{ color: 'text.secondary' }}>
          Each square is the <Term name="pcv" /> of its row’s plant crossed with its column’s, and the diagonal holds
          the selfs. Plants run from the highest <Term name="gebv" /> at the top left to the lowest. A bright square far
          from that corner is a pair that complement each other. Where calls are few the colours are approximate; the
          figure above is not.
        </Typography>
        {size < candidates && (
          <Typography variant="body2" sx={{ color: 'text.secondary' }}>
            These are {formatCount(size)} of {countOf(candidates, 'plant')}: the parents of the best crosses, and then
            those of highest GEBV.
          </Typography>
        )}
      </Stack>
    </Stack>
  );
}

export function PcvMapView(): ReactNode {
  const [asked, setSize] = useKept('plants on the map', '');
  const plants = SIZES.find((size) => `${size}` === asked) ?? DEFAULT_SIZE;
  const map = useCall('crosses.map', { plants });
  const choices = SIZES.map((size) => ({ value: `${size}`, label: `Up to ${formatCount(size)}` }));
  const sizeField = (
    <ChoiceField label="Plants" value={`${plants}`} choices={choices} onChange={setSize} sx={{ width: 160 }} />
  );
  return (
    <>
      {map.data === undefined && sizeField}
      <Awaited call={map} label="Scoring all pairs">
        {(data) =>
          data.plantIds.length === 0 ? (
            <EmptyState title="No plant is left to cross" />
          ) : (
            <HeatMap key={data.plantIds.length} map={data}>
              {sizeField}
            </HeatMap>
          )
        }
      </Awaited>
    </>
  );
}
