import type { ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import { share } from '../weigh.ts';
import type { Body } from './cells.ts';
import { eventWordMeaning } from './codes.ts';
import { chosenMeanings, missingCodeTest } from './spelling.ts';
import { areTallies, countTexts, figureOf } from './tallies.ts';

const MOST_ROWS = 8;
const COMPARED_COLUMNS = 200;

/** The dictionary numbers texts as it meets them, so those of the first rows come first. */
function textsInFirst({ matrix: { cells, texts }, lines }: Body, rows: number): string[] {
  const end = (rows * cells.length) / lines.length;
  let last = 0;
  for (let at = 0; at < end; at++) if (cells[at] > last) last = cells[at];
  return texts.slice(0, last + 1);
}

/** Why a row below the first `kept` holds no calls, if its cells show that. */
function giveaway({ choices }: ReadContext, body: Body, row: number, kept: number): string | undefined {
  const { cells, texts, samplesInRows } = body.matrix;
  const width = cells.length / body.lines.length;
  const ids = cells.subarray(row * width, row * width + Math.min(width, COMPARED_COLUMNS));
  const written = Array.from(ids, (id) => texts[id]);
  const above = (column: number): string[] =>
    Array.from({ length: kept }, (_, at) => texts[cells[at * width + column]]);
  if (areTallies(written, (column) => countTexts(above(column)))) return 'Its figures count the cells above them.';
  // A last marker may well have codes of its own, but a last plant has those of the others.
  if (!samplesInRows || kept < 3) return undefined;
  const [isMissing, meaningOf] = [missingCodeTest(choices), chosenMeanings(choices)];
  const usual = new Set(textsInFirst(body, kept));
  // A donor in the last row of a backcross has calls that no other plant has: a 2, a band size, its own name.
  const calls = [...usual].filter((text) => !isMissing(text));
  const hasDigits = calls.some((text) => /\d/.test(text));
  const areDoses = calls.every((text) => figureOf(text) <= 2);
  const areWords = calls.some((text) => /\p{L}{3}/u.test(text));
  const isOddFigure = (figure: number): boolean => !hasDigits || (areDoses && (figure > 4 || figure % 0.5 > 0));
  const isOddWord = (text: string): boolean => !areWords && /^(?!([ACGT]+|INS|DEL)$)[\p{L} .,!]{3,}$|^ok$/iu.test(text);
  const isStrange = (text: string): boolean =>
    !usual.has(text) &&
    meaningOf(text) === undefined &&
    eventWordMeaning(text) === undefined &&
    (Number.isNaN(figureOf(text)) ? isOddWord(text) : isOddFigure(figureOf(text)));
  const filled = written.filter((text) => !isMissing(text));
  return share(filled, isStrange) > 0.5 ? 'Its cells are unlike the calls above them.' : undefined;
}

/** Takes off the last rows if their cells give them away as counts or remarks, whatever word heads them. */
export function withoutSummaryRows(context: ReadContext, body: Body): Body {
  const { choices, knownMarkers, knownPlants, notes } = context;
  const { matrix, lines, labels } = body;
  const couldName = (label: string): boolean =>
    /\d/.test(label) || knownPlants.has(label) || knownMarkers.has(label) || choices.keep?.includes(label) === true;
  const lastNamed = lines.findLastIndex((_, row) => labels.some((column) => couldName(column[row])));
  for (let kept = Math.max(1, lastNamed + 1, lines.length - MOST_ROWS); kept < lines.length; kept++) {
    const reasons: string[] = [];
    for (let row = kept; row < lines.length && reasons.length === row - kept; row++) {
      const reason = giveaway(context, body, row, kept);
      if (reason !== undefined) reasons.push(reason);
    }
    if (kept + reasons.length < lines.length) continue;
    reasons.forEach((reason, at) => {
      const name = labels.map((column) => column[kept + at]).find(Boolean);
      const wayOut = name === undefined ? '' : ` If ${quoted(name)} does hold calls, choose to keep it.`;
      notes.state('Left out', `Row ${lines[kept + at].row}`, reason + wayOut, true);
    });
    return {
      matrix: {
        ...matrix,
        texts: textsInFirst(body, kept),
        cells: matrix.cells.subarray(0, (kept * matrix.cells.length) / lines.length),
        [matrix.samplesInRows ? 'sampleCount' : 'markerCount']: kept,
      },
      lines: lines.slice(0, kept),
      labels: labels.map((column) => column.slice(0, kept)),
    };
  }
  return body;
}
