import type { ReactNode } from 'react';
import type { NotedTrait } from '../../../core/population/traits.ts';
import { TextField } from '../../components/text-field.tsx';
import type { FieldProps } from '../../components/use-field.ts';
import { readDate } from '../../text/read-date.ts';
import { type Reading, readNumber } from '../../text/read-number.ts';

type Kind = Pick<NotedTrait, 'kind' | 'unit'>;

function readNote({ kind, unit }: Kind, text: string): Reading<number | string> {
  if (text === '' || kind === 'text') return { value: text };
  return kind === 'date' ? readDate(text) : readNumber(text, { unit: unit ?? '' });
}

/** What a `NoteField` has passed, as the project writes it: "1,5" is "1.5". */
export function plainNote(trait: Kind, text: string): string {
  const reading = readNote(trait, text);
  return 'value' in reading ? String(reading.value) : text;
}

interface NoteFieldProps extends Pick<FieldProps<string>, 'label' | 'sx'> {
  /** A new trait gets its kind from the notes, this one included. */
  traitOf: (text: string) => Kind;
  value: string;
  onChange: (text: string) => void;
  required?: boolean;
}

/** A number, a date or a word, as the trait has them. */
export function NoteField({ traitOf, ...field }: NoteFieldProps): ReactNode {
  const check = (text: string): string | false => {
    const reading = readNote(traitOf(text), text);
    return 'fault' in reading && reading.fault;
  };
  return <TextField {...field} check={check} placeholder={traitOf('').kind === 'date' ? 'YYYY-MM-DD' : undefined} />;
}
