import InputAdornment from '@mui/material/InputAdornment';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { type NumberLimits, readNumber } from '../text/read-number.ts';
import { type FieldProps, useField } from './use-field.ts';

interface NumberFieldProps extends NumberLimits, FieldProps<number> {
  value: number | null;
  /** Called on Enter or on leaving the field, and only with a number within the limits. */
  onChange: (value: number) => void;
  /** If given, the field may be left empty. */
  onClear?: () => void;
}

export function NumberField(props: NumberFieldProps): ReactNode {
  const { value, onChange, onClear, check, unit, min, max, integer, ...look } = props;
  const { text, type, input } = useField<number | null>({
    ...look,
    stored: String(value ?? ''),
    read: (typed) =>
      onClear && typed.trim() === '' ? { value: null } : readNumber(typed, { min, max, integer, unit }),
    check: (read) => read !== null && check?.(read),
    onRead: (read) => read !== value && (read === null ? onClear?.() : onChange(read)),
  });
  return (
    <TextField
      {...look}
      {...input}
      value={text}
      onChange={({ target }) => type(target.value)}
      slotProps={{
        inputLabel: { shrink: true },
        htmlInput: { inputMode: integer ? 'numeric' : 'decimal', autoComplete: 'off' },
        input: { endAdornment: unit && <InputAdornment position="end">{unit}</InputAdornment> },
      }}
    />
  );
}
