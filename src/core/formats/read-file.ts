import type { OnProgress } from '../text/progress.ts';
import type { FileKind, ReadingChoices } from './choices.ts';
import { listHeader } from './column-roles.ts';
import type { InputFile, Recognition, SourceFile } from './input-file.ts';
import { refuseOtherTables } from './other-tables.ts';
import { recogniseGrid } from './read-grid.ts';
import { PLAIN_FORMATS, signatureOf } from './recognise.ts';
import { type OpenedFile, openFile } from './text/open.ts';
import { mainSheet, readSheets, type Sheet } from './workbook-sheets.ts';
import type { Grid } from './text/grid.ts';

export interface ReadOptions {
  /** What the file should hold. Without it, the file's own kind. */
  kind?: FileKind;
  choices?: ReadingChoices;
  /** The markers of the map, and the plants that other files name. They help to settle how a table is to be read. */
  knownMarkers?: Iterable<string>;
  knownPlants?: Iterable<string>;
  onProgress?: OnProgress;
}

const MOST_HEADINGS = 40;

const headingsOf = (grid: Grid): string[] => listHeader(grid)?.cells.slice(0, MOST_HEADINGS).filter(Boolean) ?? [];

async function openSheets(source: SourceFile, options: ReadOptions): Promise<OpenedFile & { sheets: Sheet[] }> {
  const { kind, choices = {}, onProgress = () => {} } = options;
  const opened = await openFile(source, choices, onProgress);
  const known = { knownMarkers: new Set(options.knownMarkers), knownPlants: new Set(options.knownPlants) };
  const sheets = opened.tables.map(({ grid }) => {
    if (opened.tables.length === 1) refuseOtherTables(grid);
    const setting = { grid, sheets: opened.grids, ...known, onProgress };
    return { name: grid.place.sheet ?? '', setting, ...recogniseGrid(setting, choices, kind) };
  });
  return { ...opened, sheets };
}

/**
 * Tells what a file is from its first rows. A file that fits no format passes for plain genotypes, and fails to read.
 */
export async function recogniseFile(source: SourceFile, options: ReadOptions = {}): Promise<Recognition> {
  const { kind } = options;
  const {
    context,
    setting,
    format = PLAIN_FORMATS[kind ?? 'genotypes'],
  } = mainSheet((await openSheets(source, options)).sheets, kind);
  const headings = headingsOf(setting.grid);
  return {
    kind: kind ?? format.kind,
    format: format.id,
    formatName: format.name,
    signature: signatureOf(context, format),
    headings,
  };
}

/**
 * Reads any supported file, recognised by its content. Throws an InputError for one that cannot be read for certain.
 */
export async function readInputFile(source: SourceFile, options: ReadOptions = {}): Promise<InputFile> {
  const { sheets, sheetNames, tables } = await openSheets(source, options);
  const file = readSheets(sheets, sheetNames, options.kind, options.choices ?? {});
  const main = mainSheet(sheets, options.kind);
  const { firstDate } = tables[sheets.indexOf(main)];
  if (firstDate !== null && main.format?.kind !== 'genotypes') {
    const { row, column, text } = firstDate;
    file.report.warnings.unshift(
      `Row ${row}, column ${column} holds a date (${text}). If that is a name that Excel changed, retype it as text.`,
    );
  }
  file.report.headings = headingsOf(main.setting.grid);
  return file;
}
