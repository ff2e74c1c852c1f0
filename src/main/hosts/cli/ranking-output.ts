import type { Table } from '../../../core/formats/export/table.ts';
import type { Retest } from '../../../core/advice/retests.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { type Cross, type Method, type Ranking, valueFieldsOf } from '../../../core/scores/cross.ts';
import { warn } from './messages.ts';
import { alignedText, type FormatOptions, printResult } from './output.ts';
import { joinResults, type OfRecipient } from './recipients.ts';

export const MOST_RETESTS = 20;
export const DOUBTFUL_CALLS =
  'The parents’ most doubtful calls (`order` says which are worth retesting; give the results with --retest):';

/** The object that `--json` prints. */
export interface PrintedRanking extends Ranking {
  method: Method;
  assumptions: string[];
  retests: Retest[];
}

function crossTable(crosses: Cross[]): Table {
  const fields = valueFieldsOf(crosses);
  const isOutcrossed = crosses.some(({ inbreeding }) => inbreeding !== undefined);
  return {
    header: [
      'parent1',
      'parent2',
      'score',
      'pcv',
      'log10Pcv',
      'lossRisk',
      'lossLocus',
      ...(isOutcrossed ? ['inbreeding'] : []),
      ...fields,
    ],
    rows: crosses.map((cross) => [
      cross.parent1,
      cross.parent2,
      cross.score,
      cross.pcv,
      cross.log10Pcv,
      cross.lossRisk,
      cross.lossLocus?.name ?? null,
      ...(isOutcrossed ? [cross.inbreeding ?? null] : []),
      ...fields.map((field) => cross[field] ?? null),
    ]),
  };
}

function retestText(retests: Retest[]): string {
  if (retests.length === 0) return '';
  const rows = retests.map(({ plant, marker, call, likeliest, doubt, lossRisk }) => [
    plant,
    marker,
    call,
    likeliest,
    doubt,
    lossRisk,
  ]);
  const table = alignedText({ header: ['plant', 'marker', 'call', 'likeliest', 'doubt', 'lossRisk'], rows });
  return `\n${DOUBTFUL_CALLS}\n${table}`;
}

/** Fails, after printing any JSON, when obstacles leave no cross to list. */
export function printRankings(rankings: OfRecipient<PrintedRanking>[], format: FormatOptions): void {
  const sentences = (listOf: (ranking: PrintedRanking) => string[]): string[] =>
    rankings.flatMap(({ recipient, value }) =>
      listOf(value).map((sentence) => (rankings.length > 1 ? `${recipient}: ${sentence}` : sentence)),
    );
  const explanations = sentences(({ obstacles }) => obstacles.map(({ cause, wayOut }) => `${cause} ${wayOut}`));
  const hasCrosses = rankings.some(({ value }) => value.crosses.length > 0);
  if (hasCrosses) explanations.forEach(warn);
  const results = rankings.map(({ recipient, value: json }) => {
    const table = crossTable(json.crosses);
    const text = format.json || format.csv ? undefined : alignedText(table) + retestText(json.retests);
    return { recipient, value: { json, table, text } };
  });
  const result = joinResults(results, ['crosses']);
  const json = {
    ...result.json,
    pairs: rankings.reduce((sum, { value }) => sum + value.pairs, 0),
    obstacles: rankings.flatMap(({ value }) => value.obstacles),
    assumptions: sentences(({ assumptions }) => assumptions),
    retests: rankings.flatMap(({ value }) => value.retests),
  };
  if (hasCrosses || format.json) printResult({ ...result, json }, format);
  if (!hasCrosses)
    throw new InputError({}, 'No cross of these plants can give an ideal gamete.', explanations.join('\n'));
}
