import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import { progenyId, SEASON_NAME } from '../../../core/field/field-cross.ts';

/** Names a season that is about to get its first cross. */
export function SeasonField({ value, onChange }: { value: string; onChange: (name: string) => void }): ReactNode {
  const valid = SEASON_NAME.test(value);
  return (
    <TextField
      label="Name of the progeny’s generation"
      value={value}
      onChange={({ target }) => onChange(target.value.trim())}
      error={!valid}
      helperText={
        valid
          ? `Plants will be labelled ${progenyId(`${value}-1`, 1)} and so on, and find their parents by these ids.`
          : 'Start with a letter, and use at most 20 letters, digits or underscores.'
      }
    />
  );
}
