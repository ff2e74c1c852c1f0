import type { ReactNode } from 'react';
import { progenyId, SEASON_NAME } from '../../../core/field/field-cross.ts';
import { TextField } from '../../components/text-field.tsx';

export function checkSeasonName(name: string): string | false {
  return !SEASON_NAME.test(name) && 'Start with a letter, and use at most 20 letters, digits or underscores.';
}

/** Names a season that is about to get its first cross. */
export function SeasonField({ value, onChange }: { value: string; onChange: (name: string) => void }): ReactNode {
  return (
    <TextField
      label="Generation"
      value={value}
      onChange={onChange}
      check={checkSeasonName}
      helperText={`Labels such as ${progenyId(`${value}-1`, 1)}`}
    />
  );
}
