import ArrowForward from '@mui/icons-material/ArrowForward';
import Alert from '@mui/material/Alert';
import Button from '@mui/material/Button';
import { type ReactNode, useId, useState } from 'react';
import type { PlantList, PlantQuery } from '../../../shared/api/population.ts';
import { useCall } from '../../api/hooks.ts';
import { Assumptions } from '../../components/assumptions.tsx';
import { Awaited } from '../../components/awaited.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { NeedsData } from '../../components/needs-data.tsx';
import { Screen } from '../../components/screen.tsx';
import { useScreenParameter } from '../../navigation/route.ts';
import { ScreenButton } from '../../navigation/screen-link.tsx';
import { MarkListDialog } from './marking.tsx';
import { type Layout, LAYOUTS, PlantBrowser } from './plant-browser.tsx';

const LAYOUT_CHOICES = (Object.keys(LAYOUTS) as Layout[]).map((value) => ({ value, label: LAYOUTS[value].label }));

function Generation({ query, list, layout }: { query: PlantQuery; list: PlantList; layout: Layout }): ReactNode {
  const genome = useCall('population.genome');
  const marks = useCall('population.marks');
  // A link to one plant starts afresh, or a filter from an earlier visit could hide it.
  const visit = useId();
  const subject = `${genome.data?.key} ${list.generation} ${query.plant === undefined ? '' : visit + query.plant}`;
  return (
    <Awaited call={genome} label="Laying out the genome">
      {(laidOut) => (
        <Awaited call={marks} label="Loading">
          {(marked) => (
            <PlantBrowser
              key={subject}
              subject={subject}
              query={query}
              list={list}
              genome={laidOut}
              marks={marked}
              layout={layout}
            />
          )}
        </Awaited>
      )}
    </Awaited>
  );
}

export default function PopulationScreen(): ReactNode {
  const [plant] = useScreenParameter('plant');
  const [askedGeneration, setGeneration] = useScreenParameter('generation');
  const [askedLayout, setLayout] = useScreenParameter('layout');
  const [pasting, setPasting] = useState(false);
  const layout = LAYOUT_CHOICES.find(({ value }) => value === askedLayout)?.value ?? 'both';
  const query = {
    plant: plant ?? undefined,
    generation: /^\d{1,6}$/.test(askedGeneration ?? '') ? Number(askedGeneration) : undefined,
  };
  const project = useCall('project.current').data;
  const plants = useCall('population.plants', query, { enabled: Boolean(project?.plants && project.hasMap) });
  const list = plants.data;
  return (
    <Screen
      lead="What does each plant carry?"
      actions={
        <>
          {list && (
            <>
              <ChoiceField
                label="Generation"
                value={`${list.generation}`}
                choices={list.generations.map((label, index) => ({ value: `${index}`, label }))}
                onChange={setGeneration}
                sx={{ width: 200 }}
              />
              <ChoiceField
                label="View"
                value={layout}
                choices={LAYOUT_CHOICES}
                onChange={setLayout}
                sx={{ width: 190 }}
              />
              <Button variant="outlined" onClick={() => setPasting(true)}>
                Mark a list
              </Button>
            </>
          )}
          <ScreenButton to="crosses" variant="contained" endIcon={<ArrowForward />}>
            Rank the crosses
          </ScreenButton>
        </>
      }
    >
      <NeedsData need="genotypes">
        <Awaited call={plants} label="Reading the plants">
          {(data) => (
            <>
              <Assumptions assumptions={data.assumptions} />
              {plant !== null && query.generation === undefined && !data.plants.some(({ id }) => id === plant) && (
                <Alert severity="info">{plant} has no calls to show: it was not genotyped, or has been excluded.</Alert>
              )}
              <Generation query={query} list={data} layout={layout} />
              {pasting && <MarkListDialog knownIds={data.allIds} onClose={() => setPasting(false)} />}
            </>
          )}
        </Awaited>
      </NeedsData>
    </Screen>
  );
}
