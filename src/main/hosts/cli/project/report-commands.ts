import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import type { Decision } from '../../../../shared/schemas/project.ts';
import { crossLinesOf, describeBasis } from '../../../../shared/text/history.ts';
import { showProgress, tell } from '../messages.ts';
import { wholeNumber } from '../options.ts';
import { alignedText, printResult } from '../output.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';
import { saveFile } from '../output-files.ts';
import { pagesAsHtml } from '../../../features/report/html.ts';

function report(path: string, to: string): Promise<void> {
  if (existsSync(to))
    throw new InputError({ file: to }, 'It exists already, and was left as it is.', 'Name a new file.');
  return withProject(path, { readOnly: true }, async (service) => {
    const printable = await service.call('report.pages', undefined, { onProgress: showProgress });
    const bytes = /\.pdf$/i.test(to)
      ? await service.call('report.pdf', printable)
      : Buffer.from(pagesAsHtml(printable));
    saveFile(to, bytes, { replace: false });
    tell(`Wrote ${to}.`);
  });
}

function decisionText(decision: Decision): string {
  const rows = crossLinesOf(decision.crosses, decision.options.top, decision.chosen).map(
    ({ place, name, pcv, lossRisk, chosen }) => [place, name, pcv, lossRisk, chosen ? 'chosen' : ''],
  );
  const table = alignedText({ header: ['', 'cross', 'PCV', 'loss risk', ''], rows });
  return [decision.note, describeBasis(decision), table].filter((part) => part !== '').join('\n');
}

function showChange(path: string, id: number, flags: { json?: boolean }): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    const change = (await service.call('history.list')).find((each) => each.id === id);
    if (change === undefined) {
      throw new InputError({ file: path }, `The history has no change ${id}.`, 'Choose one that it lists.');
    }
    const { lines, decisions } = await service.call('history.details', { id });
    const text = [change.summary, ...lines.map((line) => `  ${line}`), ...decisions.map(decisionText)].join('\n');
    printResult({ json: { ...change, lines, decisions }, table: { header: [], rows: [] }, text }, flags);
  });
}

export function addReportCommands(parent: Command): void {
  projectCommand(parent, 'change', 'show what one change did; a decision, with the ranking as it stood')
    .argument('<change>', 'its number, as `history` lists it', wholeNumber(1))
    .option('--json', 'print one JSON object')
    .action(showChange);
  projectCommand(parent, 'report', 'write two pages on the programme for a manager')
    .argument('<to>', 'a new file: PDF if it ends in .pdf, or else HTML')
    .action(report);
}
