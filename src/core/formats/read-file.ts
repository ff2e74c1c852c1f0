import { InputError } from '../text/input-error.ts';
import { listNames, nameResolver } from '../text/names.ts';
import type { OnProgress } from '../text/progress.ts';
import { ALL_SHEETS, ENCODINGS, type FileKind, type ReadingChoices } from './choices.ts';
import { listHeader } from './column-roles.ts';
import type { InputFile, Recognition, SourceFile } from './input-file.ts';
import { joinKnown, type Known } from './known-names.ts';
import { chosen, Notes } from './notes.ts';
import { refuseOtherTables } from './other-tables.ts';
import { recogniseGrid } from './read-grid.ts';
import { PLAIN_FORMATS, signatureOf } from './recognise.ts';
import type { Grid } from './text/grid.ts';
import { openFile } from './text/open.ts';
import { mainSheet, readSheets, type Sheet } from './workbook-sheets.ts';

export interface ReadOptions extends Partial<Known> {
  /** What the file should hold. Without it, the file's own kind. */
  kind?: FileKind;
  choices?: ReadingChoices;
  /** Sheets that were named for several files at once. The one that holds this kind of file is chosen. */
  offeredSheets?: string[];
  onProgress?: OnProgress;
}

const MOST_HEADINGS = 40;

const headingsOf = (grid: Grid): string[] => listHeader(grid)?.cells.slice(0, MOST_HEADINGS).filter(Boolean) ?? [];

/** The chosen sheet, or else those that are not hidden. */
async function openSheets(
  source: SourceFile,
  options: ReadOptions,
): Promise<{ sheets: Sheet[]; all: Sheet[]; choices: ReadingChoices }> {
  const { kind, choices = {}, offeredSheets = [], onProgress = () => {} } = options;
  const tables = await openFile(source, choices.encoding, onProgress);
  const known = joinKnown(options);
  const common = {
    ...known,
    knownMarkers: new Set(known.knownMarkers),
    knownPlants: new Set(known.knownPlants),
    knownPlaces: new Map(known.knownPlaces),
    sheets: tables.flatMap(({ grid }) => (grid.place.sheet === undefined ? [] : grid)),
    onProgress,
  };
  if (tables.length === 1) refuseOtherTables(tables[0].grid);
  const all = tables.map(({ grid, ...facts }): Sheet => {
    const setting = { ...common, grid };
    return { ...facts, name: grid.place.sheet ?? '', setting, ...recogniseGrid(setting, choices, kind) };
  });
  const shown = all.filter(({ isHidden }) => !isHidden || all[0].isHidden);
  if (common.sheets.length === 0) return { sheets: all, all, choices };
  const names = all.map(({ name }) => name);
  const named = (name: string): Sheet | undefined => all[names.indexOf(nameResolver(names)(name) ?? '')];
  const isMeant = (name: string): boolean =>
    named(name) === undefined
      ? name === ALL_SHEETS || name === ''
      : kind === undefined || kind === 'genotypes'
        ? true
        : named(name)?.format?.kind === kind;
  const fitting = offeredSheets.filter(isMeant);
  const sheet = choices.sheet ?? fitting.find((name) => named(name)?.format?.kind === kind) ?? fitting.at(0);
  const picked = sheet ? named(sheet) : undefined;
  if (sheet && picked === undefined && sheet !== ALL_SHEETS)
    throw new InputError(
      { file: source.name },
      `It has no filled sheet named ${sheet}.`,
      `Choose among ${listNames(names)}.`,
    );
  return { sheets: picked ? [picked] : shown, all, choices: { ...choices, sheet } };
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
 * Reads any supported file, recognised by its content. Throws an InputError for one that cannot be read. Where two
 * readings remain, it takes the likelier and sets `report.question`, which must be answered before the result is used.
 */
export async function readInputFile(source: SourceFile, options: ReadOptions = {}): Promise<InputFile> {
  const { sheets, all, choices } = await openSheets(source, options);
  const file = readSheets(sheets, all, options.kind, choices);
  const { report } = file;
  const { firstDate, codePage, format, setting } = mainSheet(sheets, options.kind);
  if (firstDate !== undefined && format?.kind !== 'genotypes') {
    const { row, column, text } = firstDate;
    report.warnings.unshift(
      `Row ${row}, column ${column} holds a date (${text}). If that is a name that Excel changed, retype it as text.`,
    );
  }
  if (codePage !== undefined) {
    const notes = new Notes();
    const reason = 'The file is not Unicode. If its accents look wrong, choose another.';
    notes.decide('encoding', chosen(choices.encoding) ?? { value: codePage, reason }, ENCODINGS);
    report.readings.push(...notes.readings);
  }
  report.headings = headingsOf(setting.grid);
  report.question = report.readings.find(({ doubtful, rival }) => doubtful && rival !== undefined);
  return file;
}
