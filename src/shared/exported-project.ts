import { z } from 'zod';
import { MAP_FUNCTIONS } from '../core/formats/choices.ts';
import { unzipChecked } from '../core/formats/text/archives.ts';
import { InputError } from '../core/text/input-error.ts';
import { type OfferedFile, type Restored, restoredSchema } from './api/imports.ts';

export const EXPORT_GUIDE = 'README.txt';
/** The guide says so, since map.csv has no place for it. */
export const KOSAMBI_NOTE = 'The map function is Kosambi.';
/** An export's calls, such as `calls/03 BC2 panel (retest).csv`. */
export const EXPORTED_CALLS = /^(?:calls\/)?\d{2,} (.+?)( \(retest\))?\.csv$/;
/** All of an export that a ranking depends on. */
export const EXPORT_PARTS =
  /^(README\.txt|(map|pedigree|targets)\.csv|calls\/[^/]+|records\/(goal|settings|correction|plant-mark|import)\.json)$/;
/** The files and folders at the top of an export. */
export const EXPORT_ENTRIES =
  /^(calls|records|originals|decisions|(map|pedigree|targets|corrected-calls|plants|crosses|history)\.csv|flapjack\.map|README\.txt)$/;
const LISTS = { 'map.csv': 'map', 'pedigree.csv': 'pedigree', 'targets.csv': 'targets' } as const;
const BY_PRODUCTS =
  /^((corrected-calls|plants|crosses|history)\.csv|flapjack\.map|README\.txt|(records|originals|decisions)\/.*)$/;

const importsSchema = z.array(
  z.object({
    batch: z.string().nullable(),
    asParents: z.boolean().optional(),
    choices: z.object({ mapFunction: z.enum(MAP_FUNCTIONS).optional() }),
  }),
);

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

function recordsOf(files: OfferedFile[]): { restores?: Restored; imports: z.infer<typeof importsSchema> } {
  const keyed = (kind: string): { key: string; value: unknown }[] => {
    const file = files.find(({ name }) => name === `records/${kind}.json`);
    return file === undefined ? [] : JSON.parse(new TextDecoder().decode(file.bytes));
  };
  try {
    const values = (kind: string): unknown[] => keyed(kind).map(({ value }) => value);
    const restores = restoredSchema.parse({
      goal: values('goal')[0],
      settings: values('settings')[0],
      corrections: values('correction'),
      marks: keyed('plant-mark'),
    });
    const imports = importsSchema.parse(values('import'));
    return { imports, ...(imports.length > 0 && { restores }) };
  } catch {
    throw new InputError(
      { file: 'records' },
      'These records of the export are damaged, or from a later version.',
      'Import its CSV files alone.',
    );
  }
}

/**
 * Where the files are an export of a project, or its zip, the parts that give its ranking back: each generation under
 * its name, the map, the pedigree and the targets. The first carries the goal, the settings and the corrections.
 */
export function unpackExport(offered: OfferedFile[]): OfferedFile[] {
  const files = offered.flatMap(unzipped);
  const guide = files.find(({ name, bytes }) => name === EXPORT_GUIDE && isExportGuide(bytes));
  if (guide === undefined) return files;
  const { restores, imports } = recordsOf(files);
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
