import InputAdornment from '@mui/material/InputAdornment';
import TextField, { type TextFieldProps } from '@mui/material/TextField';
import { type ReactNode, useState } from 'react';
import { type NumberLimits, readNumber } from '../text/read-number.ts';

interface NumberFieldProps
  extends NumberLimits, Pick<TextFieldProps, 'helperText' | 'disabled' | 'fullWidth' | 'placeholder' | 'sx'> {
  label: string;
  value: number | null;
  /** Called on Enter or on leaving the field, and only with a number within the limits. */
  onChange: (value: number) => void;
  /** If given, the field may be left empty. */
  onClear?: () => void;
  unit?: string;
}

export function NumberField({
  value,
  onChange,
  onClear,
  unit,
  min,
  max,
  integer,
  helperText,
  ...field
}: NumberFieldProps): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string | null>(null);
  const commit = (): void => {
    if (typed === null) return;
    if (typed.trim() === '' && onClear) onClear();
    else {
      const reading = readNumber(typed, { min, max, integer });
      if ('fault' in reading) return setFault(reading.fault);
      if (reading.value !== value) onChange(reading.value);
    }
    setTyped(null);
  };
  return (
    <TextField
      {...field}
      value={typed ?? value ?? ''}
      error={fault !== null}
      helperText={fault ?? helperText}
      onChange={(event) => {
        setTyped(event.target.value);
        setFault(null);
      }}
      onBlur={commit}
      onKeyDown={(event) => event.key === 'Enter' && commit()}
      slotProps={{
        inputLabel: { shrink: true },
        htmlInput: { inputMode: integer ? 'numeric' : 'decimal' },
        input: { endAdornment: unit && <InputAdornment position="end">{unit}</InputAdornment> },
      }}
    />
  );
}
