import Autocomplete from '@mui/material/Autocomplete';
import Chip from '@mui/material/Chip';
import TextField from '@mui/material/TextField';
import type { ReactNode } from 'react';

const MOST_LISTED = 100;

/** The name that was typed in full comes first, so that Enter takes BC1-1 and not BC1-10. */
function matching(names: string[], { inputValue }: { inputValue: string }): string[] {
  const typed = inputValue.trim().toLowerCase();
  const found = names.filter((name) => name.toLowerCase().includes(typed));
  const isExact = (name: string): boolean => name.toLowerCase() === typed;
  return [...found.filter(isExact), ...found.filter((name) => !isExact(name))].slice(0, MOST_LISTED);
}

interface NameFieldProps<Value> {
  label: string;
  names: string[];
  value: Value;
  onChange: (value: Value) => void;
  helperText?: ReactNode;
}

const SEARCH = { autoHighlight: true, filterOptions: matching, noOptionsText: 'No such name', fullWidth: true };

/** One name out of thousands, found by typing. */
export function NameField({ label, names, value, onChange, helperText }: NameFieldProps<string | null>): ReactNode {
  return (
    <Autocomplete
      {...SEARCH}
      options={value === null || names.includes(value) ? names : [value, ...names]}
      value={value}
      onChange={(_, chosen) => onChange(chosen)}
      renderInput={(input) => <TextField {...input} label={label} helperText={helperText} />}
    />
  );
}

interface NamesFieldProps extends NameFieldProps<string[]> {
  /** Names that cannot be taken out here. */
  fixed?: string[];
}

export function NamesField({ label, names, value, fixed = [], onChange, helperText }: NamesFieldProps): ReactNode {
  return (
    <Autocomplete
      {...SEARCH}
      multiple
      limitTags={3}
      renderValue={(chosen, propsOf) =>
        chosen.map((name, index) => {
          const { key, onDelete, ...chip } = propsOf({ index });
          return <Chip key={key} {...chip} label={name} onDelete={fixed.includes(name) ? undefined : onDelete} />;
        })
      }
      options={[...new Set([...value, ...names])]}
      value={value}
      onChange={(_, chosen) => onChange(chosen)}
      renderInput={(input) => <TextField {...input} label={label} helperText={helperText} />}
    />
  );
}
