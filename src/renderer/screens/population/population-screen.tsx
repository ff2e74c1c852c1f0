import ArrowForward from '@mui/icons-material/ArrowForward';
import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import { type ReactNode, useEffect, useMemo, useState } from 'react';
import type { PlantQuery } from '../../../shared/api/population.ts';
import { unpackPlants } from '../../../shared/genotypes/packed-plants.ts';
import { useCall } from '../../api/hooks.ts';
import { Awaited } from '../../components/awaited.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useKept } from '../../components/use-kept.ts';
import { useProject } from '../../components/use-project.ts';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { MarkListDialog } from './marking.tsx';
import { type Layout, LAYOUTS, PlantBrowser } from './plant-browser.tsx';

const LAYOUT_CHOICES = (Object.keys(LAYOUTS) as Layout[]).map((value) => ({ value, label: LAYOUTS[value].label }));

export default function PopulationScreen(): ReactNode {
  const project = useProject();
  const [linked, setLinked] = useScreenParameter('plant');
  // A new import opens on its own plants.
  const [chosen, choose] = useKept<PlantQuery>(`generation among ${project.batches.length}`, {});
  useEffect(() => void (linked !== null && choose({ plant: linked })), [linked, choose]);
  const query = linked === null ? chosen : { plant: linked };
  const [layout, setLayout] = useKept<Layout>('layout of the plants', 'both');
  const [pasting, setPasting] = useState(false);

  const ready = { enabled: project.plants > 0 && project.hasMap };
  const plants = useCall('population.plants', query, ready);
  const genome = useCall('population.genome', undefined, ready);
  const marks = useCall('population.marks');
  const list = useMemo(() => plants.data && unpackPlants(plants.data), [plants.data]);
  const actions = list && (
    <>
      {list.generations.length > 1 && (
        <ChoiceField
          label="Generation"
          value={`${list.generation}`}
          choices={list.generations.map((label, index) => ({ value: `${index}`, label }))}
          onChange={(index) => {
            setLinked(null);
            choose({ generation: Number(index) });
          }}
          sx={{ width: 170 }}
        />
      )}
      <ChoiceField label="View" value={layout} choices={LAYOUT_CHOICES} onChange={setLayout} sx={{ width: 184 }} />
      <Button onClick={() => setPasting(true)}>Mark a list</Button>
      <ScreenButton to="field" variant="contained" endIcon={<ArrowForward />}>
        Make crosses
      </ScreenButton>
    </>
  );
  return (
    <Screen actions={actions}>
      <NeedsData need="genotypes">
        <Awaited call={{ ...plants, data: list }} label="Reading the plants">
          {(data) => (
            <>
              {linked !== null && !data.plants.some(({ id }) => id === linked) && (
                <Alert severity="info">
                  {linked} has no calls to show: it was not genotyped, or has been excluded.
                </Alert>
              )}
              <Awaited call={genome} label="Laying out the genome">
                {(laidOut) => (
                  <Awaited call={marks} label="Loading">
                    {(marked) => <PlantBrowser list={data} genome={laidOut} marks={marked} {...{ layout, linked }} />}
                  </Awaited>
                )}
              </Awaited>
              {pasting && <MarkListDialog knownIds={data.allIds} onClose={() => setPasting(false)} />}
            </>
          )}
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
