import { type Command, Option } from 'commander';
import type { Table } from '../../../core/formats/export/table.ts';
import { type CheckReport, type Finding, FINDING_KINDS } from '../../../core/checks/finding.ts';
import { KIND_NAMES } from '../../../core/checks/kind-names.ts';
import { describeErrorRates } from '../../../core/checks/linkage/error-rates.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { addFormatOptions, type FormatOptions, printResult } from './output.ts';
import { type OfRecipient, tagged } from './recipients.ts';

const LISTS = ['findings', 'plants', 'markers'] as const;

export interface CheckOutputFlags extends FormatOptions {
  list: (typeof LISTS)[number];
  all?: boolean;
  failOnAlarm?: boolean;
}

/** Only a project's findings can be accepted, or acted on. */
type PrintedFinding = Finding & { accepted?: boolean };
type PrintedReport = Omit<CheckReport, 'findings'> & { findings: PrintedFinding[] };

const SHOWN_OF_A_KIND = 10;
/** Apart from 1, which is bad input. */
const ALARM_EXIT_CODE = 3;

function isOpenAlarm({ severity, accepted }: PrintedFinding): boolean {
  return severity === 'alarm' && !accepted;
}

function tableOf<Row>(rows: Row[], columns: (keyof Row & string)[]): Table {
  const cellOf = (value: unknown): string | number | null =>
    typeof value === 'number' || value === null ? value : String(value);
  return { header: columns, rows: rows.map((row) => columns.map((column) => cellOf(row[column]))) };
}

function listOf(report: PrintedReport, list: CheckOutputFlags['list']): Table {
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
    accepted: finding.accepted ?? false,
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
    'accepted',
  ]);
}

function findingText({ id, title, explanation, actions, accepted }: PrintedFinding, explained: boolean): string {
  const lines = [
    ...(explained ? [explanation] : []),
    ...(accepted === undefined ? [] : [`id: ${id}`]),
    ...(accepted === false && explained ? actions.map(({ kind, label }) => `${kind}: ${label}`) : []),
  ];
  return [`  ${title}`, ...lines.map((line) => `    ${line}`)].join('\n');
}

function findingsText(report: PrintedReport, all: boolean): string {
  const { findings, plants, markers } = report;
  const open = findings.filter(({ accepted }) => !accepted);
  const accepted = findings.filter((finding) => finding.accepted);
  const groupText = (heading: string, group: PrintedFinding[]): string => {
    const shown = all ? group : group.slice(0, SHOWN_OF_A_KIND);
    return [
      `${heading} (${group.length})`,
      ...shown.map((finding) => findingText(finding, all || isOpenAlarm(finding))),
      ...(shown.length < group.length ? [`  and ${group.length - shown.length} more (--all lists them)`] : []),
    ].join('\n');
  };
  const alarms = findings.filter(isOpenAlarm).length;
  const counts = `${alarms === 0 ? 'no alarm' : countOf(alarms, 'alarm')}, ${countOf(open.length - alarms, 'note')}`;
  return [
    `Checked ${countOf(plants.length, 'plant')} at ${countOf(markers.length, 'marker')}: ${counts}.\n${describeErrorRates(report)}`,
    ...[...Map.groupBy(open, ({ kind }) => kind)].map(([kind, group]) =>
      groupText(`${group[0].severity === 'alarm' ? 'Alarm' : 'Note'}: ${KIND_NAMES[kind]}`, group),
    ),
    ...(accepted.length === 0 ? [] : [groupText('Accepted as they are', accepted)]),
  ].join('\n\n');
}

/** The donors are in every recipient's report, and so is a fault of a marker: each is listed once. */
function joinReports(reports: OfRecipient<PrintedReport>[]): PrintedReport {
  if (reports.length === 1) return reports[0].value;
  const once = <Item extends { id: string }>(items: Item[]): Item[] =>
    [...Map.groupBy(items, ({ id }) => id).values()].map((same) =>
      same.length === 1 ? same[0] : { ...same[0], recipient: null },
    );
  const findings = once(tagged(reports, (report) => report.findings)).map((finding) =>
    finding.severity === 'note' ? { ...finding, title: `${finding.recipient}: ${finding.title}` } : finding,
  );
  const summaries = reports.flatMap(({ value }) =>
    value.markers.map((each) => ({ each, plants: value.plants.length })),
  );
  const markers = [...Map.groupBy(summaries, ({ each }) => each.marker).values()].map((same) => {
    const sum = (term: (summary: (typeof same)[number]) => number): number =>
      same.reduce((total, summary) => total + term(summary), 0);
    return {
      ...same[0].each,
      callRate: sum(({ each, plants }) => each.callRate * plants) / sum(({ plants }) => plants),
      impossibleCalls: sum(({ each }) => each.impossibleCalls),
      informative: same.some(({ each }) => each.informative),
    };
  });
  const order = ({ kind }: Finding): number => FINDING_KINDS.indexOf(kind);
  findings.sort((a, b) => order(a) - order(b));
  // Each recipient's plants give an estimate of their own for a plate that they share.
  const errorRates = [
    ...Map.groupBy(
      reports.flatMap(({ value }) => value.errorRates),
      ({ file }) => file,
    ),
  ].map(([file, same]) => {
    const mean = (key: 'wrong' | 'heterozygoteAsHomozygote'): number =>
      Number((same.reduce((sum, each) => sum + each[key], 0) / same.length).toPrecision(2));
    return { file, wrong: mean('wrong'), heterozygoteAsHomozygote: mean('heterozygoteAsHomozygote') };
  });
  return { ...reports[0].value, findings, plants: once(tagged(reports, ({ plants }) => plants)), markers, errorRates };
}

export function printChecks(reports: OfRecipient<PrintedReport>[], flags: CheckOutputFlags): void {
  const report = joinReports(reports);
  const text = flags.list === 'findings' ? findingsText(report, flags.all ?? false) : undefined;
  printResult({ json: report, table: listOf(report, flags.list), text }, flags);
  if (flags.failOnAlarm && report.findings.some(isOpenAlarm)) process.exitCode = ALARM_EXIT_CODE;
}

export function addCheckOutputFlags(command: Command): Command {
  return addFormatOptions(command)
    .addOption(
      new Option('--list <what>', 'what to print; --json always holds all three').choices(LISTS).default('findings'),
    )
    .option('--all', `explain every finding, not only the first ${SHOWN_OF_A_KIND} alarms of each kind`)
    .option('--fail-on-alarm', `exit with status ${ALARM_EXIT_CODE} if an alarm is open`);
}
