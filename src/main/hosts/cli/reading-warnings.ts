import type { ReadingChoices } from '../../../core/formats/choices.ts';
import type { IdleChoice, InputFile, Reading, ReadingReport } from '../../../core/formats/input-file.ts';

type Choice = keyof ReadingChoices;

const FLAGS: Partial<Record<Choice, string>> = {
  missingCodes: 'missing',
  controls: 'control',
  codes: 'code',
  columns: 'column',
};
/** These speak of every file. The others speak of the genotype files. */
export const GENERAL_CHOICES = ['encoding', 'mapUnit', 'mapFunction', 'cmPerMb', 'columns'] as const;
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
  sheet: 'the file is no workbook',
  readAs: 'the file does not fit that format',
};

const flagOf = (choice: Choice): string =>
  `--${FLAGS[choice] ?? choice.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
const asWord = (text: string): string => (/^[\w.=+-]+$/.test(text) ? text : JSON.stringify(text));

function wayOut({ choice, subject, taken, rival }: Reading, { rivals = [] }: ReadingReport): string {
  if (choice === undefined) return '';
  const flag = flagOf(choice);
  if (choice === 'columns') return ` If that is wrong, use ${flag} ROLE=HEADING.`;
  if (subject !== undefined) {
    const [other, same] = [taken === 'zero' ? 'missing' : 'zero', taken].map(
      (meaning) => `${flag} ${asWord(`${subject}=${meaning}`)}`,
    );
    return ` If that is wrong, use ${other}; if it is right, ${same}.`;
  }
  const summary = rivals.find(({ choices }) => choice in choices)?.summary;
  const other =
    summary === undefined || rival === undefined ? '' : ` With ${flag} ${asWord(rival)} it holds: ${summary}.`;
  return ` If that is wrong, use ${flag}.${other}`;
}

/** What the user of the command line should see about a file: its warnings, and each reading that could be wrong. */
export function warningsOf({ name, report }: Pick<InputFile, 'name' | 'report'>): string[] {
  const doubts = report.readings
    .filter((reading) => reading.doubtful)
    .map((reading) => `${reading.label}: ${reading.value}. ${reading.reason}${wayOut(reading, report)}`);
  return [...doubts, ...report.warnings].map((warning) => `${name}: ${warning}`);
}

/** The flags that had no effect on any of the files that they speak of. */
export function idleFlagWarnings(reports: ReadingReport[]): string[] {
  const genotypes = reports.filter(({ kind }) => kind === 'genotypes');
  const isIdle = ({ choice, value }: IdleChoice): boolean =>
    (GENERAL_CHOICES.some((each) => each === choice) || genotypes.length === 0 ? reports : genotypes).every((report) =>
      report.idleChoices?.some((each) => each.choice === choice && each.value === value),
    );
  const idle = reports.flatMap(({ idleChoices = [] }) => idleChoices).filter(isIdle);
  return [
    ...new Set(
      idle.map(
        ({ choice, value }) =>
          `${flagOf(choice)} ${asWord(value)} had no effect: ${WHY_IDLE[choice] ?? 'the format of the file settles that'}.`,
      ),
    ),
  ];
}

export function warningsOfAll(files: Pick<InputFile, 'name' | 'report'>[]): string[] {
  return [...files.flatMap(warningsOf), ...idleFlagWarnings(files.map(({ report }) => report))];
}
