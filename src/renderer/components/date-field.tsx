import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { readDate } from '../text/read-date.ts';
import { type FieldProps, useField } from './use-field.ts';

interface DateFieldProps extends FieldProps<string> {
  /** YYYY-MM-DD. */
  value: string | null;
  onChange: (date: string | null) => void;
  required?: boolean;
}

/** Typed as text, since the browser's own date field reports a date that is half filled in as none. */
export function DateField({ value, onChange, required, check, ...look }: DateFieldProps): ReactNode {
  const { text, type, input } = useField<string | null>({
    ...look,
    stored: value ?? '',
    read: (typed) => (!required && typed.trim() === '' ? { value: null } : readDate(typed)),
    check: (date) => date !== null && check?.(date),
    onRead: onChange,
  });
  return (
    <TextField
      placeholder="YYYY-MM-DD"
      {...look}
      {...input}
      value={text}
      onChange={({ target }) => type(target.value)}
      slotProps={{ inputLabel: { shrink: true }, htmlInput: { 'aria-required': required, autoComplete: 'off' } }}
    />
  );
}
