import Box from '@mui/material/Box';
import type { ReactNode } from 'react';
import { type Crop, FIXING_WORDS, FIXINGS, MOST_POLLINATIONS, MOST_SSD_GENERATIONS } from '../../../core/crop/crop.ts';
import { cropNamed } from '../../../core/crop/presets.ts';
import { formatCount } from '../../../core/text/numbers.ts';
import { useAction, useCall } from '../../api/hooks.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { CropField } from '../../components/crop-field.tsx';
import { useNotices } from '../../components/notices.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { CalendarFields } from './calendar-fields.tsx';

export const FIXING_CHOICES = FIXINGS.map((value) => ({
  value,
  label: FIXING_WORDS[value][0].toUpperCase() + FIXING_WORDS[value].slice(1),
}));

const FIELDS = { display: 'grid', gridTemplateColumns: 'repeat(4, minmax(0, 1fr))', gap: 1.75, pt: 0.5 };

function Yields({ crop, onChange }: { crop: Crop; onChange: (parts: Partial<Crop>) => void }): ReactNode {
  return (
    <>
      <NumberField
        label="Pollinations a season"
        value={crop.pollinations}
        integer
        min={1}
        max={MOST_POLLINATIONS}
        placeholder="No limit"
        helperText="By hand. Selfs are free."
        onChange={(pollinations) => onChange({ pollinations })}
        onClear={() => onChange({ pollinations: null })}
      />
      <NumberField
        label="Seeds per pollination"
        value={crop.seedsPerPollination}
        min={0.01}
        max={10_000}
        helperText="On average, those that fail included."
        onChange={(seedsPerPollination) => onChange({ seedsPerPollination })}
      />
      <NumberField
        label="Pollinations that take"
        unit="%"
        value={Math.round(100 * crop.takeRate)}
        integer
        min={1}
        max={100}
        helperText="Sets the allowance for failures."
        onChange={(percent) => onChange({ takeRate: percent / 100 })}
      />
      <Box sx={{ display: 'flex', flexDirection: 'column', mt: -1 }}>
        <CheckField label="Plants can be selfed" checked={crop.selfs} onChange={(selfs) => onChange({ selfs })} />
        <CheckField
          label="Plants are kept as clones"
          checked={crop.clonal}
          onChange={(clonal) => onChange({ clonal })}
        />
      </Box>
      <NumberField
        label="Seeds per self"
        value={crop.seedsPerSelf}
        integer
        min={1}
        disabled={!crop.selfs}
        placeholder={crop.selfs ? 'No limit' : 'None'}
        onChange={(seedsPerSelf) => onChange({ seedsPerSelf })}
        onClear={() => onChange({ seedsPerSelf: null })}
      />
      <ChoiceField
        label="Lines are fixed by"
        value={crop.fixing}
        choices={FIXING_CHOICES}
        onChange={(fixing) => onChange({ fixing })}
      />
      {crop.fixing === 'ssd' ? (
        <NumberField
          label="Generations of descent"
          value={crop.ssdGenerations}
          integer
          min={2}
          max={MOST_SSD_GENERATIONS}
          helperText={`From an F1 to F${crop.ssdGenerations + 1}. Only the last is genotyped.`}
          onChange={(ssdGenerations) => onChange({ ssdGenerations })}
        />
      ) : (
        <span />
      )}
    </>
  );
}

function describeGenome({ genome }: Crop): string {
  if (genome === null) return 'Choosing a crop replaces the figures.';
  return `Usually ${genome.chromosomes} chromosomes, ${formatCount(genome.mapCm)} cM, ${genome.cmPerMb} cM per Mb.`;
}

export function CropSettings(): ReactNode {
  const settings = useCall('project.settings').data;
  const { mutate } = useAction('project.setSettings', { onError: useNotices().notifyError });
  if (settings === undefined) return null;
  const { crop = null } = settings;
  const change = (parts: Partial<Crop>): void => mutate({ cropChanges: parts });
  return (
    <Section
      title="Crop"
      lead={crop && 'Yields and times begin as starting values that have no source. Replace them with your station’s.'}
      sx={{ gridColumn: '1 / -1' }}
    >
      <Box sx={FIELDS}>
        <CropField
          name={crop && crop.name}
          helperText={crop === null ? 'Adds pollinations and dates to the plans.' : describeGenome(crop)}
          onChange={(name) => mutate({ crop: name === null ? null : cropNamed(name) })}
        />
        {crop && <Yields crop={crop} onChange={change} />}
        {crop && (
          <CalendarFields
            crop={crop}
            calendar={settings.calendar}
            onChange={change}
            onDates={(dates) => mutate({ dates })}
          />
        )}
      </Box>
    </Section>
  );
}
