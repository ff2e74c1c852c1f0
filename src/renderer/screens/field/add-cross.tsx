import Button from '@mui/material/Button';
import Checkbox from '@mui/material/Checkbox';
import FormControlLabel from '@mui/material/FormControlLabel';
import { type ReactNode, useState } from 'react';
import { SEASON_NAME } from '../../../core/field/field-cross.ts';
import { MOST_PLANTS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import type { Season } from '../../../shared/api/field.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { ErrorState } from '../../components/states.tsx';
import { MOST_SSD_GENERATIONS } from '../../../core/crop/crop.ts';
import { useCrop } from '../../components/use-crop.ts';
import { PlantField } from './plant-field.tsx';
import { SeasonField } from './season-field.tsx';

const USUAL_PLANTS = 20;
const UNGROWN = ' ';

function AddCrossDialog({ season, onClose }: { season: Season; onClose: () => void }): ReactNode {
  const parentage = useCall('field.parentage', {});
  const add = useAction('field.addCross');
  const [typed, setName] = useState<string>();
  const [selfings, setSelfings] = useState<number>();
  const hasCrop = useCrop() !== null;
  const [female, setFemale] = useState<string | null>(null);
  const [male, setMale] = useState<string | null>(null);
  const [plants, setPlants] = useState(USUAL_PLANTS);
  const [doubledHaploid, setDoubledHaploid] = useState(false);
  const isUnnamed = season.current && season.crosses.length === 0;
  const cross = { female: female ?? '', male: male ?? '', doubledHaploid, selfings };
  const suggested = useCall('field.seasonName', cross, { enabled: isUnnamed && female !== null && male !== null });
  const name = typed ?? suggested.data ?? season.name;
  const families = useCall('field.seedlingFamilies').data ?? [];
  const [chosen, choose] = useState<string | null>(null);
  // An earlier season gets a cross only because its seedlings are here.
  const grown = families.find((each) =>
    chosen === null ? !season.current && each.season === name : each.family === chosen,
  );
  const seedlings = grown
    ? { season: grown.season, family: grown.family, plants: Math.min(MOST_PLANTS, grown.plants.length) }
    : { season: name, family: chosen === UNGROWN ? null : undefined, plants };
  const plantIds = parentage.data?.parentIds ?? [];
  const parents = female === null || male === null ? null : { female, male };
  return (
    <FormDialog
      title="Add a cross"
      submitLabel="Add"
      canSubmit={parents !== null && SEASON_NAME.test(name) && !suggested.isFetching}
      onSubmit={() => parents && add.mutateAsync({ ...parents, ...seedlings, doubledHaploid, selfings })}
      onClose={onClose}
      maxWidth="xs"
    >
      {parentage.isError && <ErrorState error={parentage.error} />}
      {families.length > 0 && (
        <ChoiceField
          label="Its seedlings"
          value={grown?.family ?? UNGROWN}
          choices={[
            { value: UNGROWN, label: 'Are still to be genotyped' },
            ...families.map(({ family, plants: ids }) => ({
              value: family,
              label: `Are imported: ${countOf(ids.length, 'plant')} of ${family}`,
            })),
          ]}
          onChange={choose}
        />
      )}
      {!grown && isUnnamed && <SeasonField value={name} onChange={setName} />}
      <PlantField label="Female" value={female} plantIds={plantIds} onChange={setFemale} />
      <PlantField label="Male (the same plant for a self)" value={male} plantIds={plantIds} onChange={setMale} />
      {!grown && (
        <NumberField label="Plants to grow" value={plants} integer min={0} max={MOST_PLANTS} onChange={setPlants} />
      )}
      {hasCrop && (
        <NumberField
          label="Further generations of single-seed descent"
          value={selfings ?? null}
          integer
          min={1}
          max={MOST_SSD_GENERATIONS}
          placeholder="None"
          helperText="Before the plants are genotyped: 2 take a selfed F1 to F4."
          onChange={setSelfings}
          onClear={() => setSelfings(undefined)}
        />
      )}
      <FormControlLabel
        label="The progeny are doubled haploids"
        control={<Checkbox checked={doubledHaploid} onChange={(_, checked) => setDoubledHaploid(checked)} />}
      />
    </FormDialog>
  );
}

/** For a cross that no plan proposed, between plants of any generation. */
export function AddCrossButton({ season }: { season: Season }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button variant="outlined" onClick={() => setOpen(true)}>
        Add a cross…
      </Button>
      {open && <AddCrossDialog season={season} onClose={() => setOpen(false)} />}
    </>
  );
}
