import Autocomplete from '@mui/material/Autocomplete';
import Chip from '@mui/material/Chip';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';
import type { Reading } from '../text/read-number.ts';
import { PlantName } from './plant-name.tsx';
import { type FieldProps, useField } from './use-field.ts';
import { useEndInSight } from './use-end-in-sight.ts';

const MOST_LISTED = 100;

/** The name that was typed in full comes first, so that Enter takes BC1-1 and not BC1-10. */
function matching(names: string[], { inputValue }: { inputValue: string }): string[] {
  const typed = inputValue.trim().toLowerCase();
  const found = names.filter((name) => name.toLowerCase().includes(typed));
  const isExact = (name: string): boolean => name.toLowerCase() === typed;
  return [...found.filter(isExact), ...found.filter((name) => !isExact(name))].slice(0, MOST_LISTED);
}

function readName(typed: string, names: readonly string[]): Reading<string> {
  if (names.includes(typed)) return { value: typed };
  const same = names.filter((name) => name.toLowerCase() === typed.trim().toLowerCase());
  if (same.length === 1) return { value: same[0] };
  return { fault: typed.trim() === '' ? 'Choose one from the list.' : 'No such name. Choose one from the list.' };
}

const SEARCH = {
  autoHighlight: true,
  clearOnBlur: false,
  filterOptions: matching,
  noOptionsText: 'No such name',
  // The end of a long name is what tells it from the next.
  slotProps: { listbox: { sx: { overflowWrap: 'anywhere' } } },
};

interface NameFieldProps<Value, Checked = Value> extends FieldProps<Checked> {
  names: readonly string[];
  value: Value;
  onChange: (value: Value) => void;
  required?: boolean;
}

/** One name out of thousands, found by typing. */
export function NameField(props: NameFieldProps<string | null, string>): ReactNode {
  const { names, value, onChange, required, check, sx, fullWidth = true, ...look } = props;
  const options = value === null || names.includes(value) ? names : [value, ...names];
  const { text, isTyped, type, enter, input } = useField<string | null>({
    ...look,
    stored: value ?? '',
    read: (typed) => (!required && typed.trim() === '' ? { value: null } : readName(typed, options)),
    check: (name) => name !== null && check?.(name),
    onRead: (name) => name !== value && onChange(name),
  });
  return (
    <Autocomplete
      {...SEARCH}
      {...{ sx, fullWidth, options, disabled: look.disabled }}
      {...useEndInSight(isTyped)}
      value={isTyped ? null : value}
      inputValue={text}
      onInputChange={(_, next, reason) => (reason === 'input' ? type(next) : reason === 'clear' && enter(''))}
      onChange={(_, chosen) => chosen !== null && enter(chosen)}
      renderInput={(own) => <TextField {...look} {...own} {...input} />}
    />
  );
}

interface NamesFieldProps extends NameFieldProps<string[]> {
  /** Names that cannot be taken out here. */
  fixed?: string[];
  /** Takes any name, and not only those of the list. */
  free?: boolean;
}

export function NamesField(props: NamesFieldProps): ReactNode {
  const { names, value, fixed = [], free, onChange, required, check, sx, fullWidth = true, ...look } = props;
  const options = [...new Set([...value, ...names])];
  const { text, type, enter, input } = useField<string[]>({
    ...look,
    stored: '',
    read: (typed) => {
      if (typed.trim() === '' && (!required || value.length > 0)) return { value };
      const reading = free ? { value: typed.trim() } : readName(typed, options);
      return 'fault' in reading ? reading : { value: [...new Set([...value, reading.value])] };
    },
    check,
    onRead: (chosen) => chosen.length > value.length && onChange(chosen),
  });
  return (
    <Autocomplete
      {...SEARCH}
      {...{ sx, fullWidth, options, value, disabled: look.disabled }}
      multiple
      freeSolo={free}
      autoHighlight={!free}
      limitTags={3}
      renderValue={(chosen, propsOf) =>
        chosen.map((name, index) => {
          const { key, onDelete, ...chip } = propsOf({ index });
          return (
            <Chip
              key={key}
              {...chip}
              label={<PlantName name={name} />}
              onDelete={fixed.includes(name) ? undefined : onDelete}
            />
          );
        })
      }
      inputValue={text}
      onInputChange={(_, next, reason) => reason === 'input' && type(next)}
      onChange={(_, chosen) => {
        enter('');
        // Typing a name that is there already asks for it, where MUI would take it out.
        if (text === '' || chosen.length > value.length) onChange(chosen);
      }}
      renderInput={(own) => <TextField {...look} {...own} {...input} />}
    />
  );
}
