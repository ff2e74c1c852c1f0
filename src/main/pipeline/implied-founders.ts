import type { ReadingChoices } from '../../core/formats/choices.ts';
import type { NamedContents } from '../../core/formats/input-file.ts';
import type { CallTable } from '../../core/genome/calls.ts';

export function isFounderLetter(name: string | null | undefined): name is 'A' | 'B' {
  return name === 'A' || name === 'B';
}

/** An event assay among the markers has alleles of its own. */
function hasOnlyAB({ callsOfMarker }: CallTable): boolean {
  const calls = [...new Set(callsOfMarker)].flat().map((call) => call.first + (call.second ?? ''));
  return calls.every((call) => /^([AB]{1,2}|[+-]{1,2})$/.test(call)) && calls.some((call) => /[AB]/.test(call));
}

/**
 * AA, AB and BB may be an array's alleles or two founders. Naming A or B as the recipient, when no plant has that name,
 * settles it for each file whose coding neither its format nor the user has stated.
 */
export function withImpliedFounders<File extends NamedContents>(
  files: File[],
  recipient: string | null | undefined,
  readingOf: (index: number) => { format: string; coding: ReadingChoices['coding'] },
): File[] {
  if (!isFounderLetter(recipient) || files.some(({ contents }) => contents.table?.samples.includes(recipient))) {
    return files;
  }
  return files.map((file, index) => {
    const { table } = file.contents;
    const { format, coding } = readingOf(index);
    if (table === undefined || coding !== undefined || format.startsWith('illumina') || !hasOnlyAB(table)) return file;
    return { ...file, contents: { ...file.contents, table: { ...table, allelesNameFounders: true } } };
  });
}
