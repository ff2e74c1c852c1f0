import Stack from '@mui/material/Stack';
import type { ReactNode } from 'react';
import { type Crop, FIXING_WORDS, FIXINGS, MOST_POLLINATIONS, MOST_SSD_GENERATIONS } from '../../../core/crop/crop.ts';
import { CheckField } from '../../components/check-field.tsx';
import { ChoiceField } from '../../components/choice-field.tsx';
import { FieldGrid } from '../../components/field-grid.tsx';
import { NumberField } from '../../components/number-field.tsx';
import { Section } from '../../components/section.tsx';
import { fromPercent, toPercent } from '../../text/percent.ts';

export const FIXING_CHOICES = FIXINGS.map((value) => ({
  value,
  label: FIXING_WORDS[value][0].toUpperCase() + FIXING_WORDS[value].slice(1),
}));

/** A crop that cannot be selfed becomes homozygous by crosses of carriers. */
const WITHOUT_SELFS = FIXING_CHOICES.flatMap((choice) =>
  choice.value === 'selfing' ? { ...choice, label: 'Crossing with selection' } : choice.value === 'ssd' ? [] : choice,
);

interface SeedFieldsProps {
  crop: Crop;
  /** Whether the goal asks for fixed lines. */
  fixes: boolean;
  conflictOf: (parts: Partial<Crop>) => string | undefined;
  onChange: (parts: Partial<Crop>) => void;
}

export function SeedFields({ crop, fixes, conflictOf, onChange }: SeedFieldsProps): ReactNode {
  return (
    <Section title="Pollinations and seed">
      <FieldGrid>
        <NumberField
          label="Pollinations a season"
          value={crop.pollinations}
          integer
          min={1}
          max={MOST_POLLINATIONS}
          check={(pollinations) => conflictOf({ pollinations })}
          placeholder="No limit"
          helperText={crop.selfs ? 'By hand. Selfs are free.' : 'By hand.'}
          onChange={(pollinations) => onChange({ pollinations })}
          onClear={() => onChange({ pollinations: null })}
        />
        <NumberField
          label="Seeds per pollination"
          value={crop.seedsPerPollination}
          min={0.01}
          max={10_000}
          check={(seedsPerPollination) => conflictOf({ seedsPerPollination })}
          helperText="On average, those that fail included."
          onChange={(seedsPerPollination) => onChange({ seedsPerPollination })}
          onClear={crop.pollinations === null ? (): void => onChange({ seedsPerPollination: null }) : undefined}
        />
        <NumberField
          label="Pollinations that take"
          unit="%"
          value={toPercent(crop.takeRate)}
          min={1}
          max={100}
          helperText="Sets the allowance for failures."
          onChange={(percent) => onChange({ takeRate: fromPercent(percent) })}
        />
        <Stack sx={{ mt: -1 }}>
          <CheckField label="Plants can be selfed" checked={crop.selfs} onChange={(selfs) => onChange({ selfs })} />
          <CheckField
            label="Plants are kept as clones"
            checked={crop.clonal}
            onChange={(clonal) => onChange({ clonal })}
          />
        </Stack>
        {crop.selfs && (
          <NumberField
            label="Seeds per self"
            value={crop.seedsPerSelf}
            integer
            min={1}
            placeholder="No limit"
            onChange={(seedsPerSelf) => onChange({ seedsPerSelf })}
            onClear={() => onChange({ seedsPerSelf: null })}
          />
        )}
        {fixes && (
          <ChoiceField
            label="Lines are fixed by"
            value={crop.fixing}
            choices={crop.selfs ? FIXING_CHOICES : WITHOUT_SELFS}
            onChange={(fixing) => onChange({ fixing })}
          />
        )}
        {crop.fixing === 'ssd' && (
          <NumberField
            label="Generations of descent"
            value={crop.ssdGenerations}
            integer
            min={2}
            max={MOST_SSD_GENERATIONS}
            helperText={`From an F1 to F${crop.ssdGenerations + 1}. Only the last is genotyped.`}
            onChange={(ssdGenerations) => onChange({ ssdGenerations })}
          />
        )}
      </FieldGrid>
    </Section>
  );
}
