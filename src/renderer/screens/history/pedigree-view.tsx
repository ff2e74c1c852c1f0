import Button from '@mui/material/Button';
import Stack from '@mui/material/Stack';
import Typography from '@mui/material/Typography';
import { type ReactNode, useRef } from 'react';
import { plantKey } from '../../../core/pedigree/family-graph.ts';
import { useCall } from '../../api/hooks.ts';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { download } from '../../api/download.ts';
import { NameField } from '../../components/name-field.tsx';
import { useKept } from '../../components/use-kept.ts';
import { ViewSwitch } from '../../components/view-switch.tsx';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { formatCount } from '../../../core/text/numbers.ts';
import type { DrawnNode } from '../../../core/pedigree/drawing.ts';
import { NodeDetails } from './node-details.tsx';
import { PedigreeGraph } from './pedigree-graph.tsx';

const SIZES = { full: 'Full size', fit: 'Fit' };

interface PedigreeViewProps {
  /** The plant whose line alone is drawn. */
  focus: string | null;
  onFollow: (plant: string | null) => void;
}

export function PedigreeView({ focus, onFollow }: PedigreeViewProps): ReactNode {
  const [chosenKey, setChosenKey] = useKept<string | null>('pedigree box', null);
  const [size, setSize] = useKept<keyof typeof SIZES>('pedigree size', 'full');
  const drawing = useRef<SVGSVGElement>(null);
  const { data: pedigree, error, refetch } = useCall('history.pedigree', { focus }, { keepPrevious: true });
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (pedigree === undefined) return <LoadingState label="Laying out the pedigree" />;
  if (pedigree.plants.length === 0) {
    return (
      <EmptyState title="No plants yet" action={<ScreenButton to="import">Get calls</ScreenButton>}>
        The pedigree is drawn from imported calls, pedigree files and the crosses that you record.
      </EmptyState>
    );
  }
  const follow = (plant: string | null): void => {
    onFollow(plant);
    setChosenKey(null);
  };
  const nodeOf = (wanted: string | null): DrawnNode | undefined => pedigree.nodes.find(({ key }) => key === wanted);
  const chosen = nodeOf(chosenKey) ?? nodeOf(focus === null ? null : plantKey(focus));
  const save = (): void => {
    if (drawing.current)
      download(
        new XMLSerializer().serializeToString(drawing.current),
        `Pedigree${focus === null ? '' : ` of ${focus}`}.svg`,
      );
  };
  return (
    <>
      <Stack direction="row" sx={{ gap: 2, alignItems: 'center' }}>
        <NameField
          label="Follow one plant"
          names={pedigree.plants}
          value={focus !== null && pedigree.plants.includes(focus) ? focus : null}
          onChange={follow}
          sx={{ width: 220 }}
        />
        <Typography variant="body2" sx={{ flex: 1, color: 'text.secondary' }}>
          {pedigree.nodes.length === 0
            ? `There is no plant ${focus}.`
            : pedigree.omitted > 0
              ? `${formatCount(pedigree.omitted)} earlier families and plants are left out. Follow a plant to see its line.`
              : 'Square boxes are families and round ones plants; a dashed line takes a plant from its family. Choose a box to trace its line.'}
        </Typography>
        <ViewSwitch label="Size of the drawing" views={SIZES} value={size} onChange={setSize} />
        <Button onClick={save}>Export SVG</Button>
      </Stack>
      <Stack direction="row" sx={{ flex: 1, minHeight: 300, gap: 1.5 }}>
        <PedigreeGraph
          pedigree={pedigree}
          chosen={chosen?.key ?? null}
          onChoose={setChosenKey}
          whole={size === 'fit'}
          ref={drawing}
        />
        {chosen !== undefined && <NodeDetails node={chosen} followed={focus} onFollow={follow} />}
      </Stack>
    </>
  );
}
