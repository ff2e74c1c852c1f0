import Autocomplete from '@mui/material/Autocomplete';
import MuiTextField, { type TextFieldProps as MuiProps } from '@mui/material/TextField';
import { type ReactNode, use } from 'react';
import { KeptUnder } from './form.tsx';
import { type FieldProps, useField } from './use-field.ts';
import { useEndInSight } from './use-end-in-sight.ts';

interface TextFieldProps
  extends
    FieldProps<string>,
    Pick<MuiProps, 'multiline' | 'rows' | 'minRows' | 'maxRows' | 'slotProps' | 'className' | 'type'> {
  value: string;
  /** Gets the text without the spaces around it: at each key in a dialog, and on a page on Enter or on leaving. */
  onChange: (text: string) => void;
  required?: boolean;
  /** At each key on a page too, as a search needs. */
  live?: boolean;
  /** Offered in a list. Any other text is as good. */
  suggestions?: readonly string[];
}

export function TextField(props: TextFieldProps): ReactNode {
  const { value, onChange, required, live, check, suggestions, ...look } = props;
  const isInDialog = use(KeptUnder) === null;
  const { text, isTyped, type, enter, input } = useField({
    ...look,
    stored: value,
    read: (typed) => (required && typed.trim() === '' ? { fault: 'Fill this in.' } : { value: typed.trim() }),
    check,
    onRead: (read) => read !== value && onChange(read),
    live: live ?? isInDialog,
  });
  const endInSight = useEndInSight(isTyped);
  if (suggestions === undefined)
    return <MuiTextField {...look} {...input} value={text} onChange={({ target }) => type(target.value)} />;
  const { sx, fullWidth, disabled, ...inner } = look;
  return (
    <Autocomplete
      {...{ sx, fullWidth, disabled }}
      {...endInSight}
      freeSolo
      forcePopupIcon={suggestions.length > 0}
      disableClearable
      options={suggestions}
      filterOptions={isTyped ? undefined : (all): string[] => all}
      value={isTyped ? '' : text}
      inputValue={text}
      onInputChange={(_, next, reason) => reason === 'input' && type(next)}
      onChange={(_, chosen) => enter(chosen)}
      renderInput={(own) => <MuiTextField {...inner} {...own} {...input} />}
    />
  );
}
