import { ALL_SHEETS, type ReadingChoices } from '../../../core/formats/choices.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames } from '../../../core/text/names.ts';
import type { IdleChoice, InputFile, Reading, ReadingReport } from '../../../core/formats/input-file.ts';

type Choice = keyof ReadingChoices;

const FLAGS: Partial<Record<Choice, string>> = {
  missingCodes: 'missing',
  controls: 'control',
  codes: 'code',
  columns: 'column',
};
/** These speak of every file. The others speak of the genotype files. */
export const GENERAL_CHOICES = [
  'encoding',
  'mapUnit',
  'mapFunction',
  'cmPerMb',
  'columns',
  'lowerPriority',
  'names',
] as const;
const WHY_IDLE: Partial<Record<Choice, string>> = {
  cmPerMb: 'no position was read in base pairs or megabases. If the map is physical, add --map-unit',
  mapUnit: 'no positions were open to it',
  missingCodes: 'no call is written so',
  codes: 'no call is written so, or the format has codes of its own',
  dash: 'no call has a dash for an allele',
  leaveOut: 'no column has that heading',
  columns: 'no column has that heading',
  controls: 'no sample has that name',
  keep: 'no column or sample has that name',

  readAs: 'the file does not fit that format',
};

const flagOf = (choice: Choice): string =>
  `--${FLAGS[choice] ?? choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const asWord = (text: string): string => (/^[\w.=+-]+$/.test(text) ? text : JSON.stringify(text));

/** The two answers, the likelier first, each with the flag that gives it. */
export function describeQuestion(reading: Reading): string {
  const { label, reason, choice = 'readAs', subject, taken = '', rival = '', options, rivalResult } = reading;
  const [likely, other] = [taken, rival].map((value) => {
    const flag = `${flagOf(choice)} ${asWord(subject === undefined ? value : `${subject}=${value}`)}`;
    const meaning = options?.find((option) => option.value === value)?.label ?? value;
    return meaning === value ? flag : `${flag} (${meaning})`;
  });
  const holds = choice === 'layout' && rivalResult ? `, with which it holds ${rivalResult.summary}` : '';
  return `${label}: It can be read in two ways. ${reason} Add ${likely}, which is likelier, or ${other}${holds}.`;
}

function describeDoubt(reading: Reading): string {
  const { label, value, reason, choice, subject, rival } = reading;
  if (rival !== undefined) return describeQuestion(reading);
  const example =
    choice === 'columns' ? ' ROLE=HEADING' : subject === undefined ? '' : ` ${asWord(`${subject}=MEANING`)}`;
  return `${label}: ${value}. ${reason}${choice === undefined ? '' : ` If that is wrong, use ${flagOf(choice)}${example}.`}`;
}

/** What the user of the command line should see about a file: its warnings, and each reading that could be wrong. */
export function warningsOf({ name, report }: Pick<InputFile, 'name' | 'report'>): string[] {
  const doubts = report.readings.filter((reading) => reading.doubtful).map(describeDoubt);
  return [...doubts, ...report.warnings].map((warning) => `${name}: ${warning}`);
}

/** A mistyped sheet would leave another to be read in its place. */
function unusedSheets(reports: ReadingReport[], sheets: string[] = []): string[] {
  const readings = reports.flatMap((report) => report.readings.filter(({ choice }) => choice === 'sheet'));
  const unused = sheets.find(
    (sheet) => sheet !== ALL_SHEETS && !readings.some(({ taken }) => taken?.toLowerCase() === sheet.toLowerCase()),
  );
  if (unused === undefined) return [];
  const names = readings.flatMap(({ options = [] }) => options.map(({ value }) => value)).filter(Boolean);
  if (names.length === 0) return [`--sheet ${asWord(unused)} had no effect: no file is a workbook of several sheets.`];
  throw new InputError(
    {},
    `No workbook has a sheet named ${unused} that holds what it was given for.`,
    `Choose among ${listNames(names)}.`,
  );
}

/** The flags that had no effect on any of the files that they speak of. */
export function idleFlagWarnings(reports: ReadingReport[], sheets?: string[]): string[] {
  const genotypes = reports.filter(({ kind }) => kind === 'genotypes');
  const isIdle = ({ choice, value }: IdleChoice): boolean =>
    (GENERAL_CHOICES.some((each) => each === choice) || genotypes.length === 0 ? reports : genotypes).every((report) =>
      report.idleChoices?.some((each) => each.choice === choice && each.value === value),
    );
  const idle = reports.flatMap(({ idleChoices = [] }) => idleChoices).filter(isIdle);
  return [
    ...unusedSheets(reports, sheets),
    ...new Set(
      idle.map(
        ({ choice, value }) =>
          `${flagOf(choice)} ${asWord(value)} had no effect: ${WHY_IDLE[choice] ?? 'the format of the file settles that'}.`,
      ),
    ),
  ];
}

export function warningsOfAll(files: Pick<InputFile, 'name' | 'report'>[], sheets?: string[]): string[] {
  return [
    ...files.flatMap(warningsOf),
    ...idleFlagWarnings(
      files.map(({ report }) => report),
      sheets,
    ),
  ];
}
