import type { CallTable } from '../genome/calls.ts';
import { InputError } from '../text/input-error.ts';
import { listNames, looseName } from '../text/names.ts';
import { bestReading } from './best-reading.ts';
import { ALL_SHEETS, type FileKind, type ReadingChoices } from './choices.ts';
import type { InputFile } from './input-file.ts';
import { joinSheets, type ReadSheet } from './join-sheets.ts';
import { Notes } from './notes.ts';
import { type Recognised, recogniseGrid, type Setting } from './read-grid.ts';
import type { OpenedTable } from './text/open.ts';
import { share } from './weigh.ts';

export interface Sheet extends Recognised, Omit<OpenedTable, 'grid'> {
  name: string;
  setting: Setting;
}

const LIST_KINDS: readonly FileKind[] = ['map', 'pedigree', 'targets'];
/** Traits and summaries, whose small numbers pass for doses. */
const TRAITS_SHEET =
  /^(?!.*g[eé]no).*(ph[eé]no|fen[oó]|yield|agronom|summar|r[eé]sum|statist|\bstats?\b|\bQC\b|read ?me|overview|legend)/i;
const MOST_PARENTS = 12;
const PARENTS_SHEET = /parent|founder|donor|padres|genitor|\bpais\b/i;

/** The first sheet of the kind wanted, unless it is small beside a later one, as a cover or a sheet of parents is. */
export function mainSheet(sheets: Sheet[], kind: FileKind | undefined): Sheet {
  const spanning = sheets.find(({ format }) => format?.spansSheets);
  const ofKind = sheets.filter(({ format }) => format?.kind === (kind ?? 'genotypes'));
  const apartFromTraits = ofKind.filter(({ name }) => !TRAITS_SHEET.test(name));
  const isStale = ({ name }: Sheet): number => Number(/draft|\bold\b|copy|backup/i.test(name));
  const fitting = (apartFromTraits.length > 0 ? apartFromTraits : ofKind).sort((a, b) => isStale(a) - isStale(b));
  const largest = Math.max(...fitting.map(({ setting }) => setting.grid.bytes.length));
  const isLarge = ({ setting }: Sheet): boolean =>
    kind !== undefined && kind !== 'genotypes' ? true : setting.grid.bytes.length > largest / 4;
  return spanning ?? fitting.find(isLarge) ?? sheets.find(({ format }) => format !== undefined) ?? sheets[0];
}

const overlap = (some: string[], others: string[]): number => {
  const [fewer, more] = some.length < others.length ? [some, new Set(others)] : [others, new Set(some)];
  return share(fewer, (name) => more.has(name));
};

function refuseFormulas({ firstFormula, setting }: Sheet): void {
  if (firstFormula === undefined) return;
  const { row, column } = firstFormula;
  throw new InputError(
    { ...setting.grid.place, row, column },
    'This cell has a formula but no saved value.',
    'Open the workbook in a spreadsheet and save it again.',
  );
}

/** Choices about rows and columns were made for the main sheet, and need not suit the others. */
function readOther(setting: Setting, file: InputFile, kind: FileKind, choices: ReadingChoices): InputFile | InputError {
  const { table } = file.contents;
  const knownMarkers =
    table === undefined ? setting.knownMarkers : new Set([...setting.knownMarkers, ...table.markers]);
  const informed = { ...setting, knownMarkers, onProgress: (): void => {} };
  try {
    return bestReading(informed, recogniseGrid(informed, choices, kind), kind);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { headerRow, idColumn, ...general } = choices;
    return (headerRow ?? idColumn) === undefined ? error : readOther(setting, file, kind, general);
  }
}

/** How a sheet's calls stand to those of the main one. The same calls again are another version of it. */
function relationOf(main: CallTable, other: CallTable): 'plants' | 'markers' | 'none' {
  const [samePlants, sameMarkers] = [
    overlap(main.samples, other.samples) >= 0.5,
    overlap(main.markers, other.markers) >= 0.5,
  ];
  return samePlants === sameMarkers ? 'none' : samePlants ? 'markers' : 'plants';
}

function holdsParents({ name, file: { report, contents } }: ReadSheet, others: ReadSheet[]): boolean {
  const { samples = 0, markers = 0, heterozygousCalls = 0 } = report.counts ?? {};
  const areFewInbreds = samples <= MOST_PARENTS && heterozygousCalls <= 0.05 * samples * markers;
  const isFewer = others.some(({ file }) => (file.contents.table?.samples.length ?? 0) > 2 * samples);
  return contents.table !== undefined && (PARENTS_SHEET.test(name) || (areFewInbreds && isFewer));
}

/** A map or a pedigree must name some of the markers or plants. Of several of a kind, the first is read. */
function listsBeside(main: ReadSheet, read: ReadSheet[]): ReadSheet[] {
  const tables = read.flatMap(({ file }) => file.contents.table ?? []);
  const fits = ({ contents: { map, physical = [], pedigree }, report }: InputFile): boolean => {
    if (report.kind === 'targets' || tables.length === 0) return true;
    if (report.kind === 'pedigree')
      return tables.some(
        ({ samples }) => overlap(samples.map(looseName), pedigree?.map(({ id }) => looseName(id)) ?? []) > 0,
      );
    return tables.some(
      ({ markers }) =>
        overlap(
          markers.map(looseName),
          [...(map?.entries ?? []), ...physical].map(({ marker }) => looseName(marker)),
        ) > 0,
    );
  };
  return LIST_KINDS.flatMap((kind) =>
    kind === main.file.report.kind ? [] : (read.find(({ file }) => file.report.kind === kind && fits(file)) ?? []),
  );
}

/**
 * Sheets of other plants may be other generations, so they are read only beside a sheet of parents, or if the user says
 * so.
 */
function callsBeside(
  main: ReadSheet,
  read: ReadSheet[],
  takesAll: boolean,
): { taken: ReadSheet[]; plates: ReadSheet[]; isGuess: boolean } {
  const related = (relation: string): ReadSheet[] =>
    read.filter(
      ({ file: { contents } }) =>
        contents.table && main.file.contents.table && relationOf(main.file.contents.table, contents.table) === relation,
    );
  const others = related('plants');
  const parents = [main, ...others].filter((sheet, _, all) => holdsParents(sheet, all));
  const plates = others.filter((sheet) => !parents.includes(sheet));
  const generations = new Set(
    [main, ...plates].flatMap(({ name }) => /(BC\d+)?F[2-9]|BC\d+/i.exec(name)?.[0].toUpperCase() ?? []),
  );
  const takesPlates = takesAll || (parents.length > 0 && generations.size < 2);
  // A disease score of 0, 1 or 2 passes for doses.
  const codingOf = ({ file }: ReadSheet): string | undefined =>
    file.report.readings.find(({ choice }) => choice === 'coding')?.taken;
  const holdsTraits = (sheet: ReadSheet): boolean =>
    TRAITS_SHEET.test(sheet.name) ||
    (codingOf(sheet) === 'doses' && codingOf(main) !== 'doses' && sheet.file.report.warnings.length > 0);
  const taken = [
    ...related('markers').filter((sheet) => takesAll || !holdsTraits(sheet)),
    ...(takesPlates ? others : others.filter((sheet) => parents.includes(sheet))),
  ];
  return { taken, plates, isGuess: takesPlates && plates.length > Number(parents.includes(main)) };
}

/**
 * Reads the main sheet, and with it the sheets that belong to it: parents, further markers, a map, a pedigree, targets.
 */
export function readSheets(
  sheets: Sheet[],
  all: Sheet[],
  kind: FileKind | undefined,
  choices: ReadingChoices,
): InputFile {
  const first = mainSheet(sheets, kind);
  refuseFormulas(first);
  const main = { name: first.name, file: bestReading(first.setting, first, kind) };
  if (all.length < 2 && (first.name === '' || choices.sheet === undefined)) return main.file;
  const open = first.format?.spansSheets ? [first] : sheets;
  const faults: string[] = [];
  const read = open.flatMap((sheet): ReadSheet[] => {
    const own = sheet.format?.kind;
    if (sheet === first) return [main];
    if (
      own === undefined ||
      ['sample-names', 'notes', 'effects'].includes(own) ||
      (kind ?? 'genotypes') !== 'genotypes'
    )
      return [];
    if (!TRAITS_SHEET.test(sheet.name)) refuseFormulas(sheet);
    const file = readOther(sheet.setting, main.file, own, choices);
    if (!(file instanceof InputError)) return [{ name: sheet.name, file }];
    faults.push(`The sheet ${sheet.name} was not read. ${file.message}`);
    return [];
  });
  const { taken, plates, isGuess } = callsBeside(main, read, choices.sheet === ALL_SHEETS);
  const lists = listsBeside(main, read);
  const parts = read.filter((sheet) => sheet === main || taken.includes(sheet) || lists.includes(sheet));
  const names = parts.map(({ name }) => name);
  const passedOver = open
    .filter(({ name, format }) => format?.kind === main.file.report.kind && !names.includes(name))
    .map(({ name }) => name)
    .filter((name) => !TRAITS_SHEET.test(name));
  const hidden = all.flatMap(({ name, isHidden }) => (isHidden && !names.includes(name) ? name : []));
  const leavesPlates = plates.some((sheet) => !parts.includes(sheet));
  const reasons = [
    parts.length > 1 ? 'They belong together.' : passedOver.length === 0 && 'It fits best.',
    isGuess && 'Their plants are taken as one generation; if they are several, import each sheet alone.',
    passedOver.length > 0 && `Other sheets could be meant, and are not read: ${listNames(passedOver)}.`,
    leavesPlates && `If they are plates of one generation, choose the sheet "${ALL_SHEETS}".`,
    hidden.length > 0 && `Hidden sheets are not read: ${listNames(hidden)}.`,
  ];
  const offered = [
    ...(parts.length > 1 ? [[leavesPlates ? '' : ALL_SHEETS, listNames(names)]] : []),
    ...(leavesPlates ? [[ALL_SHEETS, 'All the plates']] : []),
    ...all.map(({ name }) => [name, name]),
  ];
  const notes = new Notes();
  const reason = choices.sheet ? 'You chose it.' : reasons.filter(Boolean).join(' ');
  const doubtful = choices.sheet === undefined && (isGuess || passedOver.length > 0);
  notes.decide(
    'sheet',
    {
      value: parts.length > 1 ? offered[0][0] : first.name,
      reason,
      doubtful,
      rival: leavesPlates ? ALL_SHEETS : passedOver.at(0),
    },
    Object.fromEntries(offered),
  );
  const file = parts.length > 1 ? joinSheets(main, parts) : main.file;
  file.report.readings.unshift(...notes.readings);
  file.report.warnings.push(...faults);
  return file;
}
