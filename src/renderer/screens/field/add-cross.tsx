import Stack from '@mui/material/Stack';
import { type ReactNode, useState } from 'react';
import { MOST_PLANTS } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { MOST_POLLINATIONS, MOST_SSD_GENERATIONS } from '../../../core/crop/crop.ts';
import type { FieldCross } from '../../../core/field/field-cross.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FormDialog } from '../../components/form-dialog.tsx';
import { NameField } from '../../components/name-field.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { ErrorState } from '../../components/states.tsx';
import { useCrop } from '../../components/use-crop.ts';
import { SeasonField } from './season-field.tsx';
import type { SeasonView } from './use-season.ts';

const USUAL_PLANTS = 20;
const UNGROWN = ' ';

interface AddCrossProps {
  view: SeasonView;
  /** A proposed cross that the user has made already. */
  made?: FieldCross;
  onClose: () => void;
}

/** For a cross between plants of any generation, whether a plan would choose it or not. */
export function AddCrossDialog({ view: { season, typedName }, made: shown, onClose }: AddCrossProps): ReactNode {
  const parentage = useCall('field.parentage', {});
  const add = useAction('field.addCross');
  const crop = useCrop();
  const [typed, setName] = useState(typedName);
  const [female, setFemale] = useState(shown?.female ?? null);
  const [male, setMale] = useState(shown?.male ?? null);
  const [plants, setPlants] = useState(shown?.seedsWanted ?? USUAL_PLANTS);
  const [made, setMade] = useState(shown !== undefined);
  const [seedsHarvested, setHarvested] = useState<number | null>(null);
  const [pollinations, setPollinations] = useState(shown?.pollinationsWanted ?? null);
  const [selfings, setSelfings] = useState(shown?.selfings || undefined);
  const [doubledHaploid, setDoubledHaploid] = useState(shown?.doubledHaploid ?? false);
  const isUnnamed = season.current && season.crosses.length === 0;
  const cross = { female: female ?? '', male: male ?? '', doubledHaploid, selfings };
  const suggested = useCall('field.seasonName', cross, { enabled: isUnnamed && female !== null && male !== null });
  const name = isUnnamed ? (typed ?? suggested.data ?? season.name) : season.name;
  const families = useCall('field.seedlingFamilies').data ?? [];
  const [chosen, choose] = useState<string | null>(null);
  // An earlier season gets a cross only because its seedlings are here.
  const grown = families.find((each) =>
    chosen === null ? !season.current && each.season === name : each.family === chosen,
  );
  const isByHand = Boolean(crop?.seedsPerPollination) && (female === null || female !== male);
  const facts = made && { made, seedsHarvested, pollinations: isByHand ? pollinations : null };
  const seedlings = grown
    ? { season: grown.season, family: grown.family, plants: Math.min(MOST_PLANTS, grown.plants.length) }
    : { season: name, family: chosen === UNGROWN ? null : undefined, plants, ...facts };
  const names = parentage.data?.parentIds ?? [];
  return (
    <FormDialog
      title={shown ? 'Record a cross as made' : 'Add a cross'}
      submitLabel={shown ? 'Record' : 'Add'}
      waiting={parentage.isPending || suggested.isFetching}
      onSubmit={() => add.mutateAsync({ ...cross, ...seedlings })}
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
      <NameField required label="Female" value={female} names={names} onChange={setFemale} />
      <NameField required label="Male (the same plant for a self)" value={male} names={names} onChange={setMale} />
      {!grown && isUnnamed && <SeasonField value={name} onChange={setName} />}
      {!grown && (
        <>
          <NumberField label="Plants to grow" value={plants} integer min={0} max={MOST_PLANTS} onChange={setPlants} />
          <CheckField label="It is already made" checked={made} onChange={setMade} />
        </>
      )}
      {!grown && made && (
        <Stack direction="row" sx={{ gap: 1 }}>
          <NumberField
            fullWidth
            label="Seeds harvested"
            value={seedsHarvested}
            placeholder="Not counted yet"
            integer
            min={1}
            onChange={setHarvested}
            onClear={() => setHarvested(null)}
          />
          {isByHand && (
            <NumberField
              fullWidth
              label="Pollinations made"
              value={pollinations}
              placeholder="As the seeds take"
              integer
              min={0}
              max={MOST_POLLINATIONS}
              onChange={setPollinations}
              onClear={() => setPollinations(null)}
            />
          )}
        </Stack>
      )}
      {crop !== null && (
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
      <CheckField label="The progeny are doubled haploids" checked={doubledHaploid} onChange={setDoubledHaploid} />
    </FormDialog>
  );
}
