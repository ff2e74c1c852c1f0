import type { ReactNode } from 'react';
import { CROP_PRESETS } from '../../core/crop/presets.ts';
import { ChoiceField } from './choice-field.tsx';

const NONE = ' ';

interface CropFieldProps {
  /** Empty for a crop that has figures and no name. */
  name: string | null;
  onChange: (name: string | null) => void;
  helperText: string;
  /** For a crop that has no preset. */
  offersOther?: boolean;
}

export function CropField({ name, onChange, offersOther, ...field }: CropFieldProps): ReactNode {
  const choices = [
    { value: NONE, label: 'Not stated' },
    ...CROP_PRESETS.map((crop) => ({ value: crop.name, label: crop.name[0].toUpperCase() + crop.name.slice(1) })),
    ...(offersOther ? [{ value: 'other', label: 'Other' }] : []),
  ];
  return (
    <ChoiceField
      {...field}
      label="Crop"
      value={name === '' ? 'other' : (name ?? NONE)}
      choices={choices}
      onChange={(chosen) => onChange(chosen === NONE ? null : chosen === 'other' ? '' : chosen)}
    />
  );
}
