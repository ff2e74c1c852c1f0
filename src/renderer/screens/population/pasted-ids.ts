import { nameResolver } from '../../../core/text/names.ts';

export interface PastedIds {
  found: string[];
  unknown: string[];
}

/**
 * From the coarsest to the finest. An id may itself hold a comma or a space, so a piece is split only if it is no id.
 */
const SEPARATORS = [/[\r\n]+/, /\t/, /;/, /,/, /\s+/];

/** Reads ids as they come from a spreadsheet's column or row, or from a message. */
export function readPastedIds(text: string, knownIds: string[]): PastedIds {
  const resolve = nameResolver(knownIds);
  const read = (piece: string, depth: number): { id: string; known: boolean }[] => {
    const trimmed = piece.trim();
    if (trimmed === '') return [];
    const id = resolve(trimmed) ?? resolve(trimmed.replace(/^"(.*)"$/, '$1'));
    if (id !== undefined || depth === SEPARATORS.length) return [{ id: id ?? trimmed, known: id !== undefined }];
    const parts = trimmed.split(SEPARATORS[depth]).flatMap((part) => read(part, depth + 1));
    // "Plot 7" mistyped must not be taken for the plant "7".
    return depth === SEPARATORS.length - 1 && parts.some(({ known }) => !known)
      ? [{ id: trimmed, known: false }]
      : parts;
  };
  const pieces = read(text, 0);
  const idsOf = (known: boolean): string[] => [
    ...new Set(pieces.filter((piece) => piece.known === known).map(({ id }) => id)),
  ];
  return { found: idsOf(true), unknown: idsOf(false) };
}
