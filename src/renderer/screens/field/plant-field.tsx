import Autocomplete, { createFilterOptions } from '@mui/material/Autocomplete';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';

const firstMatches = createFilterOptions<string>({ limit: 100 });

interface PlantFieldProps {
  label: string;
  value: string | null;
  plantIds: string[];
  onChange: (id: string | null) => void;
  disabled?: boolean;
}

export function PlantField({ label, value, plantIds, onChange, disabled }: PlantFieldProps): ReactNode {
  return (
    <Autocomplete
      fullWidth
      autoHighlight
      disabled={disabled}
      options={plantIds}
      filterOptions={firstMatches}
      noOptionsText="No such plant"
      value={value}
      onChange={(_, id) => onChange(id)}
      renderInput={(input) => <TextField {...input} label={label} />}
    />
  );
}
