import type { Call, CallTable } from '../../genome/calls.ts';
import { listNames } from '../../text/names.ts';
import { joinChunks } from '../text/bytes.ts';
import { guardText } from './table.ts';

export interface WrittenFile {
  bytes: Uint8Array;
  /** What the format could not hold. */
  warnings: string[];
}

export function encodeLines(lines: Iterable<string>): Uint8Array {
  const encoder = new TextEncoder();
  return joinChunks(Array.from(lines, (line) => encoder.encode(`${line}\n`)));
}

/** Tab-separated formats know no quoting. */
export function tabSafe(names: string[], warnings: string[]): string[] {
  const safe = names.map((name) => name.replace(/[\t\r\n]+/g, ' ').replace(/^"/, "'"));
  const changed = names.filter((name, index) => name !== safe[index]);
  if (changed.length > 0)
    warnings.push(
      `This format cannot hold a tab, a line break or a leading quote, so these names were changed: ${listNames(changed)}.`,
    );
  return safe.map(guardText);
}

export function* sampleLines(
  table: CallTable,
  ids: string[],
  separator: string,
  textOf: (call: Call | null) => string,
): Generator<string> {
  const texts = table.callsOfMarker.map((calls) => [null, ...calls].map(textOf));
  for (const [sample, id] of ids.entries()) {
    yield `${id}${separator}${texts.map((each, marker) => each[table.codes[sample * texts.length + marker]]).join(separator)}`;
  }
}
