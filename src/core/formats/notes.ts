import { CHOICE_LABELS, MEANING_LABELS } from './choice-labels.ts';
import type { CodeMeaning, ReadingChoices } from './choices.ts';
import type { Reading } from './input-file.ts';

export interface Decision<Value extends string> {
  value: Value;
  reason: string;
  doubtful?: boolean;
  /** The next best value. */
  rival?: Value;
}

export function chosen<Value extends string>(value: Value | undefined): Decision<Value> | undefined {
  return value === undefined ? undefined : { value, reason: 'You chose it.' };
}

/** A cell's text as a message shows it. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}

/** What a reader tells the user about a file. */
export class Notes {
  readonly readings: Reading[] = [];
  readonly warnings: string[] = [];
  readonly columnsLeftOut: string[] = [];

  leaveOut(headings: readonly string[]): void {
    // Not spread, since a table can have more columns than a call can have arguments.
    for (const heading of headings) this.columnsLeftOut.push(heading);
  }

  state(label: string, value: string, reason: string, doubtful: boolean = false): void {
    this.readings.push({ label, value, reason, doubtful });
  }

  /** Records what a code is taken to mean: as the user said, or else for a reason, with any rival. */
  askMeaning(code: string, meaning: CodeMeaning, reason: string = 'You chose it.', rival?: CodeMeaning): void {
    this.decide('codes', { value: meaning, reason, doubtful: reason !== 'You chose it.', rival }, MEANING_LABELS, code);
  }

  /** Records a decision that a choice can override, with the labels of the values on offer. */
  decide<Value extends string>(
    choice: keyof ReadingChoices,
    { value, reason, doubtful = false, rival }: Decision<Value>,
    offered: Partial<Record<Value, string>> | readonly string[] = [],
    subject?: string,
  ): Value {
    const pairs = Array.isArray(offered) ? offered.map((each) => [each, each]) : Object.entries(offered);
    const options = pairs.map(([each, label]) => ({ value: String(each), label: String(label) }));
    this.readings.push({
      label: choice === 'codes' ? `Code ${quoted(subject ?? '')}` : CHOICE_LABELS[choice],
      ...(subject !== undefined && { subject }),
      value: options.find((option) => option.value === value)?.label ?? value,
      reason,
      doubtful,
      choice,
      taken: value,
      ...(rival !== undefined && { rival }),
      ...(options.length > 0 && { options }),
    });
    return value;
  }
}
