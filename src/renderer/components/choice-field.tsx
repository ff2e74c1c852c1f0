import MenuItem from '@mui/material/MenuItem';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { type FieldProps, useFault } from './use-field.ts';

export interface Choice<Value extends string> {
  value: Value;
  label: string;
}

interface ChoiceFieldProps<Value extends string> extends FieldProps<Value> {
  required?: boolean;
  error?: boolean;
  value: Value | null;
  choices: readonly Choice<Value>[];
  onChange: (value: Value) => void;
}

/** A labelled drop-down list of a few choices. */
export function ChoiceField<Value extends string>({
  value,
  choices,
  onChange,
  required,
  check,
  ...look
}: ChoiceFieldProps<Value>): ReactNode {
  const fault = !look.disabled && (value === null ? required && 'Choose one.' : check?.(value));
  const shown = useFault(fault || null, value !== null, look.helperText);
  return (
    <TextField
      select
      {...look}
      {...shown}
      error={shown.error || look.error}
      value={value ?? ''}
      onChange={(event) => onChange(event.target.value as Value)}
    >
      {choices.map((choice) => (
        <MenuItem key={choice.value} value={choice.value}>
          {choice.label}
        </MenuItem>
      ))}
    </TextField>
  );
}
