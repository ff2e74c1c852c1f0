/** Runs a command for each recipient, and joins the results. */
import { InputError } from '../../../core/text/input-error.ts';
import type { Strays } from '../../../shared/api/recipients.ts';
import { describeUnlisted, describeUnplaced } from '../../../shared/text/recipients.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { tell, warn } from './messages.ts';
import { alignedText, type Result } from './output.ts';

export interface OfRecipient<Value> {
  recipient: string | null;
  value: Value;
}

export function warnOfStrays({ unlisted, unplaced }: Strays, howToAdd: string): void {
  if (unlisted.length > 0) warn(`${describeUnlisted(unlisted)} ${howToAdd}`);
  else if (unplaced.length > 0) warn(`${describeUnplaced(unplaced)} Give their parents in the pedigree.`);
}

/** What inference takes for granted goes to standard error. */
export function tellAssumptions(own: Analysis): void {
  const whose = own.isOneOfSeveral ? `${own.goal.recipient}: ` : '';
  const warnings = own.goalWarnings();
  for (const assumption of own.inference().assumptions)
    tell(`${warnings.includes(assumption) ? 'warning' : 'note'}: ${whose}${assumption}`);
}

/** Bad input for one of several recipients is a warning, so that the others still get their answer. */
async function inTurn<Value>(
  recipients: (string | null)[],
  work: (index: number) => Value | Promise<Value>,
): Promise<OfRecipient<Value>[]> {
  const results: OfRecipient<Value>[] = [];
  for (const [index, recipient] of recipients.entries()) {
    try {
      results.push({ recipient, value: await work(index) });
    } catch (error) {
      const isLastHope = results.length === 0 && index === recipients.length - 1;
      if (!(error instanceof InputError) || isLastHope) throw error;
      warn(`${recipient} is left out. ${error.message}`);
    }
  }
  return results;
}

export function forEachRecipient<Value>(
  analysis: Analysis,
  work: (own: Analysis) => Value | Promise<Value>,
): Promise<OfRecipient<Value>[]> {
  const all = analysis.active();
  return inTurn(
    all.map(({ goal }) => goal.recipient),
    (index) => work(all[index]),
  );
}

/** The items of one list of every result, each with its recipient. */
export function tagged<Value, Item extends object>(
  results: OfRecipient<Value>[],
  listOf: (value: Value) => Item[],
): (Item & { recipient: string | null })[] {
  return results.flatMap(({ recipient, value }) => listOf(value).map((item) => ({ ...item, recipient })));
}

/**
 * Of several, the table gains a first column and the text headings. In the JSON, the named lists hold the items of all
 * recipients, `recipients` has the rest of each one's result, and every other field is the first's.
 */
export function joinResults(results: OfRecipient<Result>[], lists: string[] = []): Result {
  const fieldsOf = ({ json }: Result): Record<string, object[] | undefined> => json as Record<string, object[]>;
  const [{ value: first }] = results;
  const present = lists.filter((list) => fieldsOf(first)[list] !== undefined);
  const joined = present.map((list) => [list, tagged(results, (result) => fieldsOf(result)[list] ?? [])]);
  const json = { ...first.json, ...Object.fromEntries(joined) };
  if (results.length === 1) return { ...first, json };
  const recipients = results.map(({ recipient, value }) => ({
    recipient,
    ...Object.fromEntries(Object.entries(value.json).filter(([field]) => !lists.includes(field))),
  }));
  // Recipients may differ in their targets, and so in their columns.
  const header = [...new Set(results.flatMap(({ value }) => value.table.header))];
  const rows = results.flatMap(({ recipient, value: { table } }) =>
    table.rows.map((row) => [recipient, ...header.map((name) => row[table.header.indexOf(name)] ?? null)]),
  );
  const texts = results.map(
    ({ recipient, value }) => `${recipient}\n${(value.text ?? alignedText(value.table)).trimEnd()}`,
  );
  return { json: { ...json, recipients }, table: { header: ['recipient', ...header], rows }, text: texts.join('\n\n') };
}
