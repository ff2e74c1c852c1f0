import { panelTable } from '../../../core/advice/panel/panel-table.ts';
import { describePairs, NEAR_CM, type Panel } from '../../../core/advice/panel/panel.ts';
import { countOf, formatCm, formatPercent } from '../../../core/text/numbers.ts';
import { warn } from './messages.ts';
import { alignedText, type FormatOptions, printResult } from './output.ts';

export function printPanel(panel: Panel, flags: FormatOptions): void {
  const { founders, pairs, markers, gaps, coverage, notes } = panel;
  for (const note of notes) warn(note);
  const table = panelTable(panel);
  const ofPairs = alignedText({
    header: ['tells', 'markers', 'longest interval', `within ${NEAR_CM} cM of one`],
    rows: coverage.map(({ pair, markers: count, longestIntervalCm, shareNear }) => [
      describePairs([pair]),
      count,
      formatCm(longestIntervalCm),
      formatPercent(shareNear, 0),
    ]),
  });
  const ofGaps = alignedText({
    header: ['chromosome', 'from', 'to', 'no marker tells'],
    rows: gaps.map((gap) => [gap.chromosome, formatCm(gap.startCm), formatCm(gap.endCm), describePairs(gap.pairs)]),
  });
  const text = [
    alignedText(table),
    `A panel of ${countOf(markers.length, 'marker')}:\n${ofPairs}`,
    ...(gaps.length === 0 ? [] : [`${countOf(gaps.length, 'gap')} that nothing can fill:\n${ofGaps}`]),
  ].join('\n');
  const json = {
    markers: markers.map(({ marker }) => marker),
    gaps,
    coverage,
    founders,
    pairs,
    details: markers,
    notes,
  };
  printResult({ json, table, text }, flags);
}
