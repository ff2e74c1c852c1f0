import MenuItem from '@mui/material/MenuItem';
import TextField, { type TextFieldProps } from '@mui/material/TextField';
import type { ReactNode } from 'react';

export interface Choice<Value extends string> {
  value: Value;
  label: string;
}

interface ChoiceFieldProps<Value extends string> extends Pick<
  TextFieldProps,
  'helperText' | 'disabled' | 'fullWidth' | 'error' | 'sx'
> {
  label: string;
  value: Value | null;
  choices: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

/** A labelled drop-down list of a few choices. */
export function ChoiceField<Value extends string>({
  value,
  choices,
  onChange,
  ...field
}: ChoiceFieldProps<Value>): ReactNode {
  return (
    <TextField select {...field} value={value ?? ''} onChange={(event) => onChange(event.target.value as Value)}>
      {choices.map((choice) => (
        <MenuItem key={choice.value} value={choice.value}>
          {choice.label}
        </MenuItem>
      ))}
    </TextField>
  );
}
