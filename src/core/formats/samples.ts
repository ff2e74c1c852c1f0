import type { CallTable } from '../genome/calls.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { PackedCalls } from './calls/cells.ts';
import { withFounderRows } from './calls/founder-names.ts';
import { looksLikeDate } from './calls/spelling.ts';
import { partOfTable } from './calls/reshape.ts';
import { type AreRepeats, plainNames } from './decorated-names.ts';
import { isInbred } from './allele-summary.ts';
import type { ReadContext } from './format.ts';
import { describeRepeats, type MergedCalls, mergeSamples } from './merge-samples.ts';
import { quoted } from './notes.ts';
import { isSentence, isStatistic } from './text/rows.ts';
import { share } from './weigh.ts';

const CONTROL_WORD =
  /(^|[^a-z])(NT?C|blank|water|d{0,2}H2O|empty|neg(ative)?|no[ _-]?template|control|ctrl)([^a-z]|$)/i;
/** No line is named so, whatever calls it has. */
const CONTROL =
  /(^|[^a-z])(NTC|d{0,2}H2O|no[ _-]?template|(neg|pos)\w*[ _.-]?(control|ctrl))([^a-z]|$)|^(blank|water|empty|neg(ative)?)([ _.-]*[a-p]?\d{1,2})?$/i;
const MOST_REPEAT_CONFLICTS = 0.03;

/** Inbred repeats are a founder's. Others that agree may also be sibs of a late generation. */
function repeatTest(table: CallTable): AreRepeats {
  const rowsOf = Map.groupBy(table.samples.keys(), (row) => table.samples[row]);
  const telling = table.callsOfMarker.filter((calls) => calls.length > 1).length;
  return (names) => {
    const rows = names.flatMap((name) => rowsOf.get(name) ?? []);
    const [{ conflicts }] = mergeSamples(
      partOfTable(table, rows),
      rows.map(() => ''),
    ).repeats;
    if (conflicts > Math.max(Number(telling >= 20), MOST_REPEAT_CONFLICTS * telling)) return 'no';
    return isInbred(table, rows[0]) && telling >= 10 ? 'yes' : 'maybe';
  };
}

function warnOfSpreadsheetDamage({ notes }: ReadContext, names: string[]): void {
  const damaged = names.filter((name) => looksLikeDate(name) || /^\d(\.\d+)?E\+\d\d$/.test(name));
  if (damaged.length === 0) return;
  notes.warnings.push(
    `Some names look as if a spreadsheet turned them into dates or numbers: ${listNames(damaged)}. They are kept as they stand.`,
  );
}

function warnOfNamesakes({ notes }: ReadContext, names: string[]): void {
  const spellings = [...Map.groupBy(names, (name) => name.toLowerCase()).values()].filter((each) => each.length > 1);
  if (spellings.length === 0) return;
  notes.warnings.push(
    `Ids that differ only in letter case are kept as different plants: ${listNames(spellings.flat())}.`,
  );
}

/** From samples as the file lists them to plants: controls and bare ancestors are set aside, and repeats merged. */
export function plantsOf(
  context: ReadContext,
  { table, founders }: PackedCalls,
  ancestors: ReadonlySet<string> = new Set(),
): MergedCalls & { controls: string[] } {
  const { grid, notes, choices, knownPlants, knownPedigree } = context;
  const [added, kept] = [choices.controls, choices.keep].map(
    (names) => new Set(names?.map((name) => name.toLowerCase())),
  );
  const width = table.markers.length;
  const codesOf = (row: number): CallTable['codes'] => table.codes.subarray(row * width, (row + 1) * width);
  const hasCalls = (row: number): boolean => codesOf(row).some(Boolean);
  // A line may be named NEG2-48 or Water Lily, but water has hardly any calls.
  const looksLikeControl = (name: string, row: number): boolean =>
    CONTROL_WORD.test(name) &&
    (CONTROL.test(name) || codesOf(row).filter(Boolean).length < width / 2) &&
    !(knownPedigree.some(({ id }) => id === name) && hasCalls(row));
  const controls = new Set(
    table.samples.filter(
      (name, row) => added.has(name.toLowerCase()) || (looksLikeControl(name, row) && !kept.has(name.toLowerCase())),
    ),
  );
  const isControl = (name: string): boolean => controls.has(name);
  const bare = new Set([...table.samples.keys()].filter((row) => ancestors.has(table.samples[row]) && !hasCalls(row)));
  if (bare.size > 0)
    notes.state('Ungenotyped ancestors', countOf(bare.size, 'row'), 'They stay in the pedigree, and are not ranked.');
  const areOneWord = share(table.samples, (name) => name.includes(' ')) < 0.5;
  const isNote = (name: string): boolean => isSentence(name) || (areOneWord && /\S+ \S+ \S/.test(name));
  const remarks = table.samples.filter(
    (name, row) =>
      !kept.has(name.toLowerCase()) && !isControl(name) && (isStatistic(name) || (isNote(name) && !hasCalls(row))),
  );
  if (remarks.length > 0)
    notes.warnings.push(
      `These seem to be notes or statistics, not plants, and were left out: ${listNames(remarks.map(quoted))}.`,
    );
  const ids = table.samples.map((name, row) =>
    name === '' || isControl(name) || bare.has(row) || remarks.includes(name) ? null : name,
  );
  if (ids.every((id) => id === null))
    throw grid.error({}, 'It holds no plants, only controls or empty rows.', 'Check that this is the right file.');
  const called = new Set(table.samples.filter((name, row) => isControl(name) && hasCalls(row)));
  if (called.size > 0) {
    notes.warnings.push(
      `Controls that were set aside have calls: ${listNames([...called])}. If they are water, the plate may be contaminated.`,
    );
  }
  warnOfSpreadsheetDamage(context, [...table.samples, ...table.markers]);
  const plain = plainNames(
    context,
    ids.filter((id) => id !== null),
    [...knownPlants],
    repeatTest(table),
  );
  const merged = mergeSamples(
    table,
    ids.map((id) => plain.get(id ?? '') ?? id),
  );
  warnOfNamesakes(context, merged.table.samples);
  if (merged.repeats.length > 0)
    notes.warnings.push(`Repeated samples were merged: ${listNames(merged.repeats.map(({ sample }) => sample))}.`);
  notes.warnings.push(...describeRepeats(merged.repeats));
  const plants = founders === undefined ? merged.table : withFounderRows(merged.table, founders);
  return { ...merged, table: plants, controls: [...controls] };
}
