import { type Command, Option } from 'commander';
import { assembleProgramme, unmappedMarkers } from '../../../../core/formats/assemble/programme.ts';
import { FILE_KINDS, type FileKind } from '../../../../core/formats/choices.ts';
import type { InputFile, ReadingReport } from '../../../../core/formats/input-file.ts';
import { quoted } from '../../../../core/formats/notes.ts';
import { countOf, formatCount } from '../../../../core/text/numbers.ts';
import { listNames } from '../../../../core/text/names.ts';
import { plinkMapBeside } from '../input-files.ts';
import { warn } from '../messages.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult } from '../output.ts';
import { addReadingFlags, knownFrom, type ReadingFlags, readPath, readPaths } from '../reading-flags.ts';
import { idleFlagWarnings, warningsOf } from '../reading-warnings.ts';

interface InspectFlags extends ReadingFlags, FormatOptions {
  kind?: FileKind;
  map?: string;
}

function describe(report: ReadingReport, unmapped: string[] | undefined): string {
  const { counts, readings, missingCodes, columnsLeftOut, controls, repeats } = report;
  const facts: [string, string | undefined][] = [
    ['Format', report.formatName],
    ['Holds', report.summary],
    ['Samples', counts ? formatCount(counts.samples) : ''],
    ['Markers', counts ? formatCount(counts.markers) : ''],
    ['Missing calls', counts ? formatCount(counts.missingCalls) : ''],
    ['Heterozygous calls', counts ? formatCount(counts.heterozygousCalls) : ''],
    [
      'Missing codes',
      missingCodes
        .map(({ code, count }) => `${code === '' ? 'empty' : quoted(code)} (${formatCount(count)})`)
        .join(', '),
    ],
    ...readings.map(({ label, value, reason }): [string, string] => [label, `${value}. ${reason}`]),
    ['Columns left out', listNames(columnsLeftOut)],
    ['Controls set aside', listNames(controls)],
    [
      'Repeats merged',
      listNames(repeats.map(({ sample, conflicts }) => `${sample} (${countOf(conflicts, 'conflict')})`)),
    ],
    ['Not on the map', unmapped && (listNames(unmapped) || 'None')],
  ];
  const rows = facts.filter((fact): fact is [string, string] => Boolean(fact[1]));
  return `${alignedText({ header: ['File', report.file], rows })}\n${alignedText(report.excerpt)}`;
}

async function markersOffMap(file: InputFile, maps: InputFile[], flags: InspectFlags): Promise<string[] | undefined> {
  if (file.contents.table === undefined || maps.length === 0) return undefined;
  const others = [...(await readPaths(plinkMapBeside(file), 'map', flags)), ...maps];
  const { programme } = assembleProgramme({ batches: [{ name: file.name, files: [file] }], others });
  return unmappedMarkers(programme.batches[0].table, programme.map);
}

async function inspect(path: string, flags: InspectFlags): Promise<void> {
  const maps = await readPaths([flags.map], 'map', flags);
  const file = await readPath(path, flags.kind, flags, knownFrom(maps));
  const unmapped = await markersOffMap(file, maps, flags);
  [
    ...warningsOf(file),
    ...idleFlagWarnings(
      [file, ...maps].map(({ report }) => report),
      flags.sheet,
    ),
  ].forEach(warn);
  const { format, kind, counts, summary, readings, warnings, missingCodes, columnsLeftOut, controls, repeats } =
    file.report;
  const details = {
    kind,
    summary,
    readings,
    warnings,
    missingCodes,
    columnsLeftOut,
    controls,
    repeats,
    unmappedMarkers: unmapped,
    excerpt: file.report.excerpt,
  };
  const headline = { format, ...(counts ?? { kind, summary }) };
  printResult(
    {
      json: { ...headline, ...details },
      table: { header: Object.keys(headline), rows: [Object.values(headline)] },
      text: describe(file.report, unmapped),
    },
    flags,
  );
}

export function defineCommand(command: Command): void {
  command
    .argument('<file>', 'genotypes, a map, a target list, a pedigree or sample names')
    .option('--map <file>', 'also list the markers that this map lacks')
    .addOption(new Option('--kind <kind>', 'what the file holds (default: worked out from it)').choices(FILE_KINDS));
  addReadingFlags(addFormatOptions(command)).action(inspect);
}
