import { type Command, Option } from 'commander';
import type { Table } from '../../../core/formats/export/table.ts';
import type { CheckReport, Finding } from '../../../core/inference/checks/finding.ts';
import { KIND_NAMES } from '../../../core/inference/checks/kind-names.ts';
import { countOf } from '../../../core/inference/checks/phrases.ts';
import { runChecks } from '../../../core/inference/checks/run-checks.ts';
import { addInputFlags, type InputFlags, loadInputs } from '../input-files.ts';
import { showProgress, warn } from '../messages.ts';
import { addFormatOptions, type FormatOptions, printResult } from '../output.ts';

const LISTS = ['findings', 'plants', 'markers'] as const;

interface CheckFlags extends InputFlags, FormatOptions {
  list: (typeof LISTS)[number];
  all?: boolean;
  failOnAlarm?: boolean;
}

const SHOWN_OF_A_KIND = 10;
/** Apart from 1, which is bad input. */
const ALARM_EXIT_CODE = 3;

function tableOf<Row>(rows: Row[], columns: (keyof Row & string)[]): Table {
  const cellOf = (value: unknown): string | number | null =>
    typeof value === 'number' || value === null ? value : String(value);
  return { header: columns, rows: rows.map((row) => columns.map((column) => cellOf(row[column]))) };
}

function listOf(report: CheckReport, list: CheckFlags['list']): Table {
  if (list === 'plants')
    return tableOf(report.plants, ['id', 'callRate', 'heterozygosity', 'impossibleCalls', 'crossovers']);
  if (list === 'markers')
    return tableOf(report.markers, [
      'marker',
      'chromosome',
      'positionCm',
      'callRate',
      'impossibleCalls',
      'informative',
    ]);
  const rows = report.findings.map((finding) => ({
    ...finding,
    plants: finding.plants.join('; '),
    markers: finding.markers.join('; '),
    likelierParent1: finding.likelierParents?.[0] ?? null,
    likelierParent2: finding.likelierParents?.[1] ?? null,
  }));
  return tableOf(rows, [
    'id',
    'severity',
    'kind',
    'title',
    'plants',
    'markers',
    'likelierParent1',
    'likelierParent2',
    'explanation',
  ]);
}

function findingsText({ findings, plants, markers }: CheckReport, all: boolean): string {
  const alarms = findings.filter(({ severity }) => severity === 'alarm').length;
  const describe = ({ title, explanation, severity }: Finding): string =>
    severity === 'alarm' || all ? `  ${title}\n    ${explanation}` : `  ${title}`;
  const groups = [...Map.groupBy(findings, ({ kind }) => kind)].map(([kind, group]) => {
    const shown = all ? group : group.slice(0, SHOWN_OF_A_KIND);
    const more = shown.length < group.length ? [`  and ${group.length - shown.length} more (--all lists them)`] : [];
    return [
      `${group[0].severity === 'alarm' ? 'Alarm' : 'Note'}: ${KIND_NAMES[kind]} (${group.length})`,
      ...shown.map(describe),
      ...more,
    ].join('\n');
  });
  const counts = `${alarms === 0 ? 'no alarm' : countOf(alarms, 'alarm')}, ${countOf(findings.length - alarms, 'note')}`;
  return [
    `Checked ${countOf(plants.length, 'plant')} at ${countOf(markers.length, 'marker')}: ${counts}.`,
    ...groups,
  ].join('\n\n');
}

async function check(flags: CheckFlags): Promise<void> {
  const { programme, goal, warnings } = await loadInputs(flags, { needsTargets: false });
  warnings.forEach(warn);
  const report = runChecks(programme, goal, showProgress);
  const text = flags.list === 'findings' ? findingsText(report, flags.all ?? false) : undefined;
  printResult({ json: report, table: listOf(report, flags.list), text }, flags);
  if (flags.failOnAlarm && report.findings.some(({ severity }) => severity === 'alarm'))
    process.exitCode = ALARM_EXIT_CODE;
}

export function defineCommand(command: Command): void {
  command
    .addOption(
      new Option('--list <what>', 'what to print; --json always holds all three').choices(LISTS).default('findings'),
    )
    .option('--all', `explain every finding, not only the first ${SHOWN_OF_A_KIND} alarms of each kind`)
    .option('--fail-on-alarm', `exit with status ${ALARM_EXIT_CODE} if there is an alarm`);
  addInputFlags(addFormatOptions(command)).action(check);
}
