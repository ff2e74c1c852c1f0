import type { Table } from '../../../core/formats/export/table.ts';
import type { Retest } from '../../../core/advice/retests.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { Cross, Method, Ranking } from '../../../core/scores/cross.ts';
import { warn } from './messages.ts';
import { alignedText, type FormatOptions, printResult } from './output.ts';

export const MOST_RETESTS = 20;

/** The object that `--json` prints. */
export interface PrintedRanking extends Ranking {
  method: Method;
  assumptions: string[];
  retests: Retest[];
}

export function crossTable(crosses: Cross[]): Table {
  return {
    header: ['parent1', 'parent2', 'score', 'pcv', 'log10Pcv', 'lossRisk', 'lossLocus'],
    rows: crosses.map((cross) => [
      cross.parent1,
      cross.parent2,
      cross.score,
      cross.pcv,
      cross.log10Pcv,
      cross.lossRisk,
      cross.lossLocus?.name ?? null,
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
  return `\nCalls worth retesting before pollination (give the results with --retest):\n${table}`;
}

/** Fails, after printing any JSON, when obstacles leave no cross to list. */
export function printRanking(ranking: PrintedRanking, format: FormatOptions): void {
  const { crosses, obstacles, retests } = ranking;
  const explanations = obstacles.map(({ cause, wayOut }) => `${cause} ${wayOut}`);
  if (crosses.length > 0) explanations.forEach(warn);
  const table = crossTable(crosses);
  if (crosses.length > 0 || format.json)
    printResult({ json: ranking, table, text: alignedText(table) + retestText(retests) }, format);
  if (crosses.length === 0)
    throw new InputError({}, 'No cross of these plants can give an ideal gamete.', explanations.join('\n'));
}
