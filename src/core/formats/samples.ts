import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { PackedCalls } from './calls/cells.ts';
import { withFounderRows } from './calls/founder-names.ts';
import { looksLikeDate } from './calls/spelling.ts';
import type { ReadContext } from './format.ts';
import { describeRepeats, type MergedCalls, mergeSamples } from './merge-samples.ts';
import { quoted } from './notes.ts';
import { isSentence, isStatistic } from './text/rows.ts';
import { share } from './weigh.ts';

const CONTROL =
  /^(NTC|blank|water|d{0,2}H2O|empty|neg(ative)?([ _-]?(control|ctrl))?|no[ _-]?template([ _-]?control)?)([ _.-]*[a-z]?\d+)*$/i;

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
  const { grid, notes, choices } = context;
  const [added, kept] = [choices.controls, choices.keep].map(
    (names) => new Set(names?.map((name) => name.toLowerCase())),
  );
  const isControl = (name: string): boolean =>
    added.has(name.toLowerCase()) || (CONTROL.test(name) && !kept.has(name.toLowerCase()));
  const width = table.markers.length;
  const hasCalls = (row: number): boolean => table.codes.subarray(row * width, (row + 1) * width).some(Boolean);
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
  const merged = mergeSamples(table, ids);
  warnOfNamesakes(context, merged.table.samples);
  if (merged.repeats.length > 0)
    notes.warnings.push(`Repeated samples were merged: ${listNames(merged.repeats.map(({ sample }) => sample))}.`);
  notes.warnings.push(...describeRepeats(merged.repeats));
  const plants = founders === undefined ? merged.table : withFounderRows(merged.table, founders);
  return { ...merged, table: plants, controls: [...new Set(table.samples.filter(isControl))] };
}
