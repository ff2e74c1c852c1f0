import type { ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import type { Line } from '../text/grid.ts';
import { isSentence, isStatistic } from '../text/rows.ts';

/**
 * Takes off the totals, counts and notes below the table. After an empty row, any few words that stand alone are a
 * note.
 */
export function dropFootnotes({ grid, notes, choices }: ReadContext, lines: Line[]): void {
  // A row can have a hundred thousand cells, and only its first two that are filled matter here.
  const firstTwo = (line: Line): string[] => {
    const [count, cells]: [number, string[]] = [grid.split(line), []];
    for (let cell = 0; cell < count && cells.length < 2; cell++)
      if (grid.cell(cell) !== '') cells.push(grid.cell(cell));
    return cells;
  };
  const lone = (line: Line): string => {
    const cells = firstTwo(line);
    return cells.length === 1 ? cells[0] : '';
  };
  const first = lines.findLastIndex((line) => !/\S+ \S+ \S/.test(lone(line))) + 1;
  if (first > 0 && first < lines.length && lines[first].row > lines[first - 1].row + 1) {
    notes.state('Left out', `From row ${lines[first].row}`, 'It is a note below the table.');
    lines.length = first;
  }
  while (lines.length > 1) {
    const last = lines[lines.length - 1];
    const name = firstTwo(last)[0] ?? '';
    const standsOut = /\S+ \S+ \S/.test(lone(last)) && !grid.cells(lines[lines.length >> 1])[0].includes(' ');
    const isNote = isSentence(lone(last)) || standsOut;
    if ((!isNote && !isStatistic(name)) || choices.keep?.includes(name)) return;
    const reason = isNote
      ? 'It is a note below the table.'
      : `${quoted(name)} names a statistic, and no plant or marker.`;
    // A cultivar could be named Media or Rate, but hardly Total.
    notes.state('Left out', `Row ${last.row}`, reason, /^(?!total|sum)\p{L}+$/iu.test(name));
    lines.pop();
  }
}
