import Autocomplete, { createFilterOptions } from '@mui/material/Autocomplete';
import Stack from '@mui/material/Stack';
import TextField from '@mui/material/TextField';
import ToggleButton from '@mui/material/ToggleButton';
import ToggleButtonGroup from '@mui/material/ToggleButtonGroup';
import Typography from '@mui/material/Typography';
import { type ReactNode, useState } from 'react';
import { plantKey } from '../../../core/pedigree/family-graph.ts';
import { useCall } from '../../api/hooks.ts';
import { EmptyState, ErrorState, LoadingState } from '../../components/states.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { formatCount } from '../../../core/text/numbers.ts';
import { NodeDetails } from './node-details.tsx';
import { PedigreeGraph } from './pedigree-graph.tsx';

const firstMatches = createFilterOptions<string>({ limit: 100 });

export function PedigreeView(): ReactNode {
  const [focus, setFocus] = useScreenParameter('plant');
  const [, setView] = useScreenParameter('view');
  const [chosenKey, setChosenKey] = useState<string | null>(null);
  const [whole, setWhole] = useState(false);
  const { data: pedigree, error, refetch } = useCall('history.pedigree', { focus }, { keepPrevious: true });
  if (error) return <ErrorState error={error} onRetry={refetch} />;
  if (pedigree === undefined) return <LoadingState label="Laying out the pedigree" />;
  if (pedigree.plants.length === 0) {
    return (
      <EmptyState title="No plants yet" action={<ScreenButton to="import">Import</ScreenButton>}>
        The pedigree is drawn from imported calls, pedigree files and the crosses that you record.
      </EmptyState>
    );
  }
  const follow = (plant: string | null): void => {
    setView('pedigree');
    setFocus(plant);
    setChosenKey(null);
  };
  const chosen = pedigree.nodes.find(({ key }) => key === (chosenKey ?? (focus === null ? null : plantKey(focus))));
  return (
    <>
      <Stack direction="row" sx={{ gap: 2, alignItems: 'center' }}>
        <Autocomplete
          options={pedigree.plants}
          value={focus !== null && pedigree.plants.includes(focus) ? focus : null}
          onChange={(_, plant) => follow(plant)}
          filterOptions={firstMatches}
          renderInput={(field) => <TextField {...field} label="Follow one plant" />}
          sx={{ width: 260 }}
        />
        <Typography variant="body2" sx={{ flex: 1, color: 'text.secondary' }}>
          {pedigree.nodes.length === 0
            ? `There is no plant ${focus}.`
            : pedigree.omitted > 0
              ? `${formatCount(pedigree.omitted)} earlier families and plants are left out. Follow a plant to see its line.`
              : 'Square boxes are families and round ones plants; a dashed line takes a plant from its family. Choose a box to trace its line.'}
        </Typography>
        <ToggleButtonGroup
          exclusive
          value={whole}
          onChange={(_, value: boolean | null) => setWhole(value ?? whole)}
          aria-label="Size of the drawing"
        >
          <ToggleButton value={false}>Full size</ToggleButton>
          <ToggleButton value>Fit</ToggleButton>
        </ToggleButtonGroup>
      </Stack>
      <Stack direction="row" sx={{ flex: 1, minHeight: 300, gap: 1.5 }}>
        <PedigreeGraph pedigree={pedigree} chosen={chosen?.key ?? null} onChoose={setChosenKey} whole={whole} />
        {chosen !== undefined && <NodeDetails node={chosen} followed={focus} onFollow={follow} />}
      </Stack>
    </>
  );
}
