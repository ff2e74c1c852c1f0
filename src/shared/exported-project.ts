import { z } from 'zod';
import { unzipChecked } from '../core/formats/text/archives.ts';
import { InputError } from '../core/text/input-error.ts';
import type { OfferedFile } from './api/imports.ts';
import { type Import, importSchema } from './schemas/imports.ts';

export const EXPORT_GUIDE = 'README.txt';
/** The guide says so, since map.csv has no place for it. */
export const KOSAMBI_NOTE = 'The map function is Kosambi.';
/** An export's calls, such as `calls/03 BC2 panel (retest).csv`. */
const EXPORTED_CALLS = /^(?:calls\/)?\d{2,} (.+?)( \(retest\))?\.csv$/;
/** All of an export that an import takes. */
export const EXPORT_PARTS = /^(README\.txt|(map|pedigree|targets)\.csv|(calls|records|originals)\/[^/]+)$/;
/** Those that are read as any other file is. */
export const EXPORT_TABLES = /^((map|pedigree|targets)\.csv|calls\/[^/]+)$/;
/** The files and folders at the top of an export. */
export const EXPORT_ENTRIES =
  /^(calls|records|originals|decisions|(map|pedigree|targets|corrected-calls|field-notes|effects|plants|crosses|history)\.csv|flapjack\.map|README\.txt)$/;
const LISTS = { 'map.csv': 'map', 'pedigree.csv': 'pedigree', 'targets.csv': 'targets' } as const;
const BY_PRODUCTS =
  /^((corrected-calls|field-notes|effects|plants|crosses|history)\.csv|flapjack\.map|README\.txt|(records|originals|decisions)\/.*)$/;

/** What was read from each import, by the hashes that records/import.json gives, and the SHA-256 of each table. */
export const STORED_IMPORTS = 'records/import-contents.json';
export const storedImportsSchema = z.object({
  tables: z.array(z.string()),
  contents: z.record(z.string(), z.unknown()),
  calls: z.record(z.string(), z.object({ legend: z.string(), samples: z.array(z.string()), codes: z.string() })),
});
export type StoredImports = z.infer<typeof storedImportsSchema>;

export function isExportGuide(bytes: Uint8Array): boolean {
  return /^.*, exported by Crosswise \d/.test(new TextDecoder().decode(bytes.subarray(0, 500)));
}

function unzipped(file: OfferedFile): OfferedFile[] {
  if (!/\.zip$/i.test(file.name) || file.bytes[0] !== 0x50) return [file];
  try {
    const guide = unzipChecked(file.name, file.bytes, (name) => name === EXPORT_GUIDE)[EXPORT_GUIDE];
    if (guide === undefined || !isExportGuide(guide)) return [file];
  } catch {
    // The reader says what is wrong with it.
    return [file];
  }
  const parts = unzipChecked(file.name, file.bytes, (name) => EXPORT_PARTS.test(name));
  return Object.entries(parts).map(([name, bytes]) => ({ name, bytes }));
}

function importsIn(files: OfferedFile[]): Import[] {
  const file = files.find(({ name }) => name === 'records/import.json');
  try {
    return z
      .array(z.object({ key: z.string(), value: importSchema }))
      .parse(file === undefined ? [] : JSON.parse(new TextDecoder().decode(file.bytes)))
      .sort((a, b) => (a.value.place ?? Number(a.key)) - (b.value.place ?? Number(b.key)))
      .map(({ value }) => value);
  } catch {
    const cause = 'These records of the export are damaged, or from a later version.';
    throw new InputError({ file: file?.name }, cause, 'Import its CSV files alone.');
  }
}

/**
 * Where the files are an export of a project, or its zip, the parts that give its ranking back: each generation under
 * its name, the map, the pedigree and the targets. The first carries the records and the originals.
 */
export function unpackExport(offered: OfferedFile[]): OfferedFile[] {
  const files = offered.flatMap(unzipped);
  const guide = files.find(({ name, bytes }) => name === EXPORT_GUIDE && isExportGuide(bytes));
  if (guide === undefined) return files;
  const imports = importsIn(files);
  const restores = imports.length === 0 ? undefined : files.filter(({ name }) => /^(records|originals)\//.test(name));
  const isKosambi =
    new TextDecoder().decode(guide.bytes).includes(KOSAMBI_NOTE) ||
    imports.findLast(({ choices }) => choices.mapFunction)?.choices.mapFunction === 'kosambi';
  const batches = [...Map.groupBy(imports, ({ batch }) => batch)].flatMap(([batch, [first]]) =>
    batch === null ? [] : first,
  );
  const calls = files
    .filter(({ name }) => EXPORTED_CALLS.test(name))
    .map((file) => ({ ...file, name: file.name.replace('calls/', '') }))
    .sort((a, b) => parseInt(a.name) - parseInt(b.name))
    .map((file): OfferedFile => {
      const [, name, retest] = EXPORTED_CALLS.exec(file.name) ?? [];
      const { batch, asParents } = batches[parseInt(file.name) - 1] ?? {};
      return {
        ...file,
        kind: 'genotypes',
        batch: file.batch ?? batch ?? name,
        retest: retest !== undefined,
        asParents,
        choices: file.choices ?? {},
      };
    });
  const others = files
    .filter(({ name }) => !EXPORTED_CALLS.test(name) && !BY_PRODUCTS.test(name))
    .map((file): OfferedFile => {
      const kind = Object.hasOwn(LISTS, file.name) ? LISTS[file.name as keyof typeof LISTS] : undefined;
      return kind === undefined
        ? file
        : {
            name: file.name,
            bytes: file.bytes,
            kind,
            choices: { ...(kind === 'map' && isKosambi && { mapFunction: 'kosambi' }), ...file.choices },
          };
    });
  const [first, ...rest] = [...calls, ...others];
  if (first === undefined)
    throw new InputError(
      { file: EXPORT_GUIDE },
      'No calls, map, pedigree or targets came with it.',
      'Import the export as a zip file.',
    );
  return [{ ...first, restores }, ...rest];
}
