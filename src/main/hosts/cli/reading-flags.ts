import { readFile, stat } from 'node:fs/promises';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  CODE_MEANINGS,
  CODINGS,
  COLUMN_ROLES,
  PAIRINGS,
  DASH_MEANINGS,
  ENCODINGS,
  type FileKind,
  LAYOUTS,
  MAP_FUNCTIONS,
  MAP_UNITS,
  NAMINGS,
  SWAPS,
  LOWER_PRIORITIES,
  type ReadingChoices,
} from '../../../core/formats/choices.ts';
import type { InputFile, SourceFile } from '../../../core/formats/input-file.ts';
import { checkFileSize } from '../../../core/formats/limits.ts';
import { readInputFile } from '../../../core/formats/read-file.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { showProgress } from './messages.ts';
import { numberBetween, repeated, wholeNumber } from './options.ts';
import { pathsRead } from './paths-read.ts';
import { joinKnown, type Known, namesIn } from '../../../core/formats/known-names.ts';
import { describeQuestion, type GENERAL_CHOICES } from './reading-warnings.ts';

export interface ReadingFlags extends Omit<
  ReadingChoices,
  'missingCodes' | 'controls' | 'codes' | 'columns' | 'sheet'
> {
  sheet?: string[];
  missing?: string[];
  control?: string[];
  code?: ReadingChoices['codes'];
  column?: ReadingChoices['columns'];
}

function parseCode(text: string, earlier: ReadingFlags['code'] = []): ReadingFlags['code'] {
  const [, code, word = ''] = /^(.*)=(\w+)$/.exec(text) ?? [];
  const meaning = /^[012]$/.test(word)
    ? CODE_MEANINGS[Number(word)]
    : CODE_MEANINGS.find((each) => each === word.toLowerCase());
  if (meaning === undefined)
    throw new InvalidArgumentError(`Write it as Null=zero. The meanings are ${CODE_MEANINGS.join(', ')}.`);
  return [...earlier, { code, meaning }];
}

function parseColumn(text: string, earlier: ReadingFlags['column'] = []): ReadingFlags['column'] {
  const [, word = '', heading] = /^(\w+)=(.+)$/.exec(text) ?? [];
  const role = COLUMN_ROLES.find((each) => each === word.toLowerCase());
  if (role === undefined)
    throw new InvalidArgumentError(`Write it as marker=Locus. The roles are ${COLUMN_ROLES.join(', ')}.`);
  return [...earlier, { role, heading }];
}

export function addReadingFlags(command: Command): Command {
  const options = [
    new Option('--layout <layout>', 'where the plants are').choices(LAYOUTS),
    new Option('--coding <coding>', 'how calls are written').choices(CODINGS),
    new Option('--dash <meaning>', 'what the dash in A/- stands for').choices(DASH_MEANINGS),
    new Option('--missing <code>', 'a further code for a missing call (repeatable)').argParser(repeated),
    new Option('--code <code=meaning>', `what a code means: ${CODE_MEANINGS.join(', ')} (repeatable)`).argParser(
      parseCode,
    ),
    new Option('--column <role=heading>', `which column is which: ${COLUMN_ROLES.join(', ')} (repeatable)`).argParser(
      parseColumn,
    ),
    new Option('--pairs <what>', 'what two rows or columns under one name are').choices(PAIRINGS),
    new Option('--read-as <format>', 'the format, as `inspect --json` names it, where a file fits several'),
    new Option('--id-column <heading>', 'the column that names the rows'),
    new Option('--leave-out <heading>', 'a column that holds no calls (repeatable)').argParser(repeated),
    new Option('--keep <name>', 'a column or sample to keep whatever its name (repeatable)').argParser(repeated),
    new Option('--control <sample>', 'a control to set aside (repeatable)').argParser(repeated),
    new Option('--header-row <row>', 'the row with the headings').argParser(wholeNumber(1)),
    new Option('--sheet <name>', 'the sheet of an xlsx file, or all (repeatable, for several files)').argParser(
      repeated,
    ),
    new Option('--names <form>', "whether a lab's wells and numbers are part of the plants' names").choices(NAMINGS),
    new Option('--opposite-alleles <action>', 'for a file that seems to count the other allele').choices(SWAPS),
    new Option('--lower-priority <meaning>', 'what targets of a lower rank, such as low or 2, are').choices(
      LOWER_PRIORITIES,
    ),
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
  const { encoding, mapUnit, mapFunction, cmPerMb, lowerPriority, names, column: columns } = flags;
  const general: Pick<ReadingChoices, (typeof GENERAL_CHOICES)[number]> = {
    encoding,
    mapUnit,
    mapFunction,
    cmPerMb,
    columns,
    lowerPriority,
    names,
  };
  if (kind !== 'genotypes') return general;
  const { readAs, oppositeAlleles, headerRow, layout, coding, dash, pairs, idColumn, leaveOut, keep } = flags;
  const lists = { missingCodes: flags.missing, controls: flags.control, codes: flags.code, leaveOut, keep };
  return {
    ...general,
    readAs,
    oppositeAlleles,
    sheet: flags.sheet?.at(-1),
    headerRow,
    layout,
    coding,
    dash,
    pairs,
    idColumn,
    ...lists,
  };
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
  known?: Known,
): Promise<InputFile> {
  const { sheet: _, ...choices } = readingChoicesOf(flags, kind);
  const options = { kind, choices, offeredSheets: flags.sheet, ...known, onProgress: showProgress };
  return readInputFile(await readSource(path), options);
}

/**
 * Each path once, one after another, so that only one file's bytes are in memory. Each file of calls is read beside those
 * before it. A file that leaves a question open is refused.
 */
export async function readPaths(
  paths: (string | undefined)[],
  kind: FileKind,
  flags: ReadingFlags,
  known: Known = namesIn([]),
): Promise<InputFile[]> {
  const files: InputFile[] = [];
  const knownAlleles = [...known.knownAlleles];
  for (const path of new Set(paths)) {
    if (path === undefined) continue;
    knownAlleles.push(...namesIn(files.slice(-1).map(({ contents }) => contents)).knownAlleles);
    const file = await readPath(path, kind, flags, { ...known, knownAlleles });
    if (file.report.question) throw new InputError({ file: path }, describeQuestion(file.report.question), '');
    files.push(file);
  }
  return files;
}

/** What files that were read earlier tell about the next. */
export function knownFrom(files: InputFile[], plants: (string | undefined)[] = []): Known {
  return joinKnown(namesIn(files.map(({ contents }) => contents)), {
    knownPlants: plants.flatMap((plant) => plant ?? []),
  });
}
