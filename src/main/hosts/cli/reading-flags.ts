import { readFile, stat } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import {
  CODINGS,
  DASH_MEANINGS,
  ENCODINGS,
  type FileKind,
  LAYOUTS,
  MAP_FUNCTIONS,
  MAP_UNITS,
  type ReadingChoices,
} from '../../../core/formats/choices.ts';
import type { InputFile, SourceFile } from '../../../core/formats/input-file.ts';
import { checkFileSize } from '../../../core/formats/limits.ts';
import { readInputFile } from '../../../core/formats/read-file.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { showProgress } from './messages.ts';
import { numberBetween, repeated, wholeNumber } from './options.ts';
import { pathsRead } from './paths-read.ts';

export interface ReadingFlags extends Omit<ReadingChoices, 'missingCodes' | 'controls'> {
  missing?: string[];
  control?: string[];
}

export function addReadingFlags(command: Command): Command {
  const options = [
    new Option('--layout <layout>', 'where the plants are').choices(LAYOUTS),
    new Option('--coding <coding>', 'how calls are written').choices(CODINGS),
    new Option('--dash <meaning>', 'what the dash in A/- stands for').choices(DASH_MEANINGS),
    new Option('--missing <code>', 'a further code for a missing call (repeatable)').argParser(repeated),
    new Option('--id-column <heading>', 'the column that names the rows'),
    new Option('--leave-out <heading>', 'a column that holds no calls (repeatable)').argParser(repeated),
    new Option('--keep <name>', 'a column or sample to keep whatever its name (repeatable)').argParser(repeated),
    new Option('--control <sample>', 'a control to set aside (repeatable)').argParser(repeated),
    new Option('--header-row <row>', 'the row with the headings').argParser(wholeNumber(1)),
    new Option('--sheet <name>', 'the sheet of an xlsx file'),
    new Option('--encoding <name>', 'the encoding of text that is not Unicode').choices(ENCODINGS),
    new Option('--map-unit <unit>', 'the unit of map positions').choices(MAP_UNITS),
    new Option('--map-function <name>', 'turns cM into recombination (default: haldane)').choices(MAP_FUNCTIONS),
    new Option('--cm-per-mb <rate>', 'turns base pairs into cM').argParser(numberBetween(0.001)),
  ];
  for (const option of options) command.addOption(option.helpGroup('Reading (worked out from the file unless given):'));
  return command;
}

/** The flags about layout speak of the genotype files; those about maps and encodings speak of every file. */
export function readingChoicesOf(flags: ReadingFlags, kind: FileKind = 'genotypes'): ReadingChoices {
  const { encoding, mapUnit, mapFunction, cmPerMb } = flags;
  const general = { encoding, mapUnit, mapFunction, cmPerMb };
  if (kind !== 'genotypes') return general;
  const { sheet, headerRow, layout, coding, dash, idColumn, leaveOut, keep } = flags;
  const [missingCodes, controls] = [flags.missing, flags.control];
  return { ...general, sheet, headerRow, layout, coding, dash, idColumn, leaveOut, keep, missingCodes, controls };
}

const FILE_FAULTS = new Map([
  ['ENOENT', 'There is no such file.'],
  ['ENOTDIR', 'There is no such file.'],
  ['EISDIR', 'This is a folder, not a file.'],
  ['EACCES', 'You have no permission to read this file.'],
  ['EBUSY', 'Another program has locked this file.'],
]);

export async function readSource(path: string): Promise<SourceFile> {
  pathsRead.add(path);
  try {
    checkFileSize(path, (await stat(path)).size);
    return { name: path, bytes: await readFile(path) };
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    const cause = FILE_FAULTS.get(String(error.code)) ?? `The file cannot be read (${String(error.code)}).`;
    throw new InputError({ file: path }, cause, 'Check its path.');
  }
}

export async function readPath(
  path: string,
  kind: FileKind | undefined,
  flags: ReadingFlags,
  knownMarkers?: string[],
): Promise<InputFile> {
  const choices = readingChoicesOf(flags, kind);
  return readInputFile(await readSource(path), { kind, choices, knownMarkers, onProgress: showProgress });
}

/** Each path once, one after another, so that only one file's bytes are in memory. */
export async function readPaths(
  paths: (string | undefined)[],
  kind: FileKind,
  flags: ReadingFlags,
  knownMarkers?: string[],
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  for (const path of new Set(paths))
    if (path !== undefined) files.push(await readPath(path, kind, flags, knownMarkers));
  return files;
}

export function markersOf(maps: InputFile[]): string[] {
  return maps.flatMap(({ contents }) =>
    [...(contents.map?.entries ?? []), ...(contents.physical ?? [])].map(({ marker }) => marker),
  );
}

/** What the user of the command line should see about a file: its warnings, and each reading that could be wrong. */
export function warningsOf({ name, report }: InputFile): string[] {
  const doubts = report.readings
    .filter((reading) => reading.doubtful)
    .map(({ label, value, reason, choice }) => {
      const flag = choice?.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      return `${label}: ${value}. ${reason}${flag === undefined ? '' : ` If that is wrong, use --${flag}.`}`;
    });
  return [...doubts, ...report.warnings].map((warning) => `${name}: ${warning}`);
}
