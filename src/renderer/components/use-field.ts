import type { TextFieldProps } from '@mui/material/TextField';
import { type KeyboardEvent, use, useEffect, useEffectEvent, useId, useLayoutEffect, useRef, useState } from 'react';
import { useController, useFormContext } from 'react-hook-form';
import type { Reading } from '../text/read-number.ts';
import { KeptUnder } from './form.tsx';
import { useKept } from './use-kept.ts';

export interface FieldProps<Value> extends Pick<
  TextFieldProps,
  'helperText' | 'disabled' | 'fullWidth' | 'placeholder' | 'autoFocus' | 'sx'
> {
  /** Unsaved text is kept under it, so no two fields of a page share one. */
  label: string;
  /** A further rule, which may look at other fields. Gives the message if the value breaks it. */
  check?: (value: Value) => string | false | null | undefined;
}

/** For `sx`. A column's heading labels the field for the eye, and its own label stays for screen readers. */
export const IN_A_CELL = {
  '& label': { opacity: 0, pointerEvents: 'none' },
  '& legend': { maxWidth: 0 },
  '& input': { px: 1, py: 0.625 },
  '& .MuiFormHelperText-root': { mx: 0, lineHeight: 1.1 },
};

type Shown = Pick<TextFieldProps, 'inputRef' | 'error' | 'helperText'>;

/** Registers a field with the form around it, which does not submit while there is a fault. */
export function useFault(fault: string | null, isDue: boolean, helperText: TextFieldProps['helperText']): Shown {
  const name = useId();
  const { trigger } = useFormContext();
  const { field, fieldState } = useController({ name, defaultValue: '', rules: { validate: () => fault ?? true } });
  const message = fieldState.error?.message;
  const isOutdated = (message ?? null) !== fault && (isDue || message !== undefined);
  useEffect(() => {
    if (!isOutdated) return;
    const update = (): void => void trigger(name);
    if (!document.body.matches(':active')) return update();
    // The message takes room. In the middle of a click it would move the button from under the pointer.
    addEventListener('mouseup', update, { once: true });
    return (): void => removeEventListener('mouseup', update);
  }, [isOutdated, fault, trigger, name]);
  return { inputRef: field.ref, error: message !== undefined, helperText: message ?? helperText };
}

interface TypedField<Value> extends FieldProps<Value> {
  /** The caller's value, as text. */
  stored: string;
  read: (text: string) => Reading<Value>;
  onRead: (value: Value) => void;
  /** Hands on each readable text as it is typed, and not only on Enter or on leaving. */
  live?: boolean;
}

interface Typing {
  text: string;
  isTyped: boolean;
  type: (text: string) => void;
  /** Types it, and presses Enter. */
  enter: (text: string) => void;
  /** For MUI's TextField. */
  input: Shown & Pick<TextFieldProps, 'onBlur' | 'onKeyDown'>;
}

/** The one way from typed text to a value. Text that cannot be read reaches no caller, and stays with its message. */
export function useField<Value>(field: TypedField<Value>): Typing {
  const { label, stored, read, check, onRead, live, disabled, helperText } = field;
  const page = use(KeptUnder);
  const id = useId();
  const [typed, setTyped] = useKept<string | null>(page === null ? id : `${page} field ${label}`, null);
  const [isTyping, setIsTyping] = useState(false);
  const readChecked = (text: string): Reading<Value> => {
    const reading = read(text);
    const fault = 'value' in reading && check?.(reading.value);
    return fault ? { fault } : reading;
  };
  const text = disabled ? stored : (typed ?? stored);
  const reading = readChecked(text);
  const fault = !disabled && 'fault' in reading ? reading.fault : null;
  const isLeft = typed !== null && !isTyping && !disabled;

  // Also when a change of another field makes the text right.
  const isReady = isLeft && fault === null;
  const isOwnChange = useRef(false);
  const handOn = useEffectEvent(() => {
    setTyped(null);
    if (!('value' in reading) || typed === stored) return;
    isOwnChange.current = true;
    onRead(reading.value);
  });
  useLayoutEffect(() => void (isReady && handOn()), [isReady]);

  // A value that is set from elsewhere, as by a preset or by Undo, takes the place of bad text.
  const before = useRef(stored);
  useEffect(() => {
    if (before.current === stored) return;
    if (isLeft && !isOwnChange.current) setTyped(null);
    before.current = stored;
    isOwnChange.current = false;
  }, [stored, isLeft, setTyped]);

  const onKeyDown = ({ key, target }: KeyboardEvent): void => {
    if ((target as Element).matches('[aria-expanded=true], textarea')) return;
    if (key === 'Escape' && page !== null) setTyped(null);
    if (key === 'Enter') setIsTyping(false);
  };
  return {
    text,
    isTyped: typed !== null,
    type: (next) => {
      setTyped(next);
      setIsTyping(true);
      const early = live && readChecked(next);
      if (early && 'value' in early) onRead(early.value);
    },
    enter: (next) => {
      setTyped(next);
      setIsTyping(false);
    },
    input: { ...useFault(fault, isLeft, helperText), onBlur: () => setIsTyping(false), onKeyDown },
  };
}
