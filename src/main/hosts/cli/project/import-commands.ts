import { type Command, Option } from 'commander';
import { FILE_KINDS, type FileKind } from '../../../../core/formats/choices.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { listNames } from '../../../../core/text/names.ts';
import type { FilePreview, ImportPreview, OfferedFile } from '../../../../shared/api/imports.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { addFormatOptions, type FormatOptions, printResult } from '../output.ts';
import { addReadingFlags, readingChoicesOf, type ReadingFlags, readSource } from '../reading-flags.ts';
import { withProject } from '../with-project.ts';
import { type ImportRow, importRow, importTable } from './import-rows.ts';
import { projectCommand } from './project-command.ts';
import { unpackExport } from '../../../../shared/exported-project.ts';
import { describeQuestion, idleFlagWarnings, warningsOf } from '../reading-warnings.ts';
import { type NamedPath, withExportParts } from './export-parts.ts';

interface ImportFlags extends ReadingFlags, FormatOptions {
  kind?: FileKind;
  generation?: string;
  retest?: boolean;
  asParents?: boolean;
  again?: boolean;
  replace?: string;
  addMap?: boolean;
  addTargets?: boolean;
  afresh?: boolean;
  dryRun?: boolean;
}

async function offer({ path, name }: NamedPath, flags: ImportFlags): Promise<OfferedFile> {
  const { bytes } = await readSource(path);
  const choices = readingChoicesOf(flags);
  const stated = flags.afresh || Object.values(choices).some((choice) => choice !== undefined);
  const { kind, generation: batch, retest, asParents, replace: replaces, addMap: addsToMap } = flags;
  return { name, bytes, kind, batch, retest, asParents, replaces, addsToMap, choices: stated ? choices : undefined };
}

function warnOfReadings({ files, warnings }: ImportPreview): void {
  for (const { name, report, remembered, choices, duplicateOf } of files) {
    if (report !== null) warningsOf({ name, report }).forEach(warn);
    if (remembered) warn(`${name}: Read as this lab's last file was, ${JSON.stringify(choices)}. --afresh does not.`);
    if (duplicateOf !== null) warn(`${name}: It holds the same as ${duplicateOf.name}.`);
  }
  idleFlagWarnings(files.flatMap(({ report, remembered }) => (remembered || report === null ? [] : report))).forEach(
    warn,
  );
  warnings.forEach(warn);
}

function refuseRepeatedCalls({ files }: ImportPreview, offered: OfferedFile[]): void {
  for (const [index, { name, kind, duplicateOf, rerunOf }] of files.entries()) {
    const { replaces, retest, asParents } = offered[index];
    if (rerunOf !== undefined && (replaces ?? retest ?? asParents) === undefined) {
      const cause = `It has the plants and markers of ${rerunOf.name}.`;
      const wayOut = `Add --replace ${rerunOf.id} if it corrects that file, or --retest if it is a second run.`;
      throw new InputError({ file: name }, cause, wayOut);
    }
    if (kind !== 'genotypes' || duplicateOf === null) continue;
    const when = duplicateOf.importedAt === null ? '' : `, imported on ${duplicateOf.importedAt.slice(0, 10)}`;
    const cause = `Its calls are those of ${duplicateOf.name}${when}.`;
    throw new InputError({ file: name }, cause, 'Leave it out, or add --again.');
  }
}

function previewRows({ files, batches }: ImportPreview): ImportRow[] {
  return files.map(({ name, kind, report }) => {
    const batch = kind === 'genotypes' ? batches.find((each) => each.files.includes(name)) : undefined;
    const summary = report?.summary ?? null;
    return {
      id: null,
      file: name,
      kind,
      generation: batch?.name ?? null,
      retest: batch?.retest ?? false,
      asParents: batch?.asParents,
      summary,
    };
  });
}

function faultOf({ name, error, report }: FilePreview): string | string[] {
  return error ?? (report?.question ? `${name}: ${describeQuestion(report.question)}` : []);
}

function importFiles(path: string, paths: string[], flags: ImportFlags): Promise<void> {
  return withProject(path, { readOnly: flags.dryRun }, async (service) => {
    const offered = unpackExport(await Promise.all(withExportParts(paths).map((each) => offer(each, flags))));
    if (flags.replace !== undefined && offered.length > 1)
      throw new InputError({}, 'One file replaces one import.', 'Import the others by themselves.');
    const preview = await service.call('imports.preview', { files: offered }, { onProgress: showProgress });
    const { previewId, files, problem } = preview;
    if (previewId === null) {
      const faults = problem === null ? files.flatMap(faultOf) : [problem];
      throw new InputError({}, faults.join('\n'), 'Nothing was imported.');
    }
    if (!flags.again) refuseRepeatedCalls(preview, offered);
    warnOfReadings(preview);
    const { again, addTargets } = flags;
    const stored = flags.dryRun ? null : await service.call('imports.commit', { previewId, again, addTargets });
    for (const { name, earlierMaps = [] } of flags.addMap || flags.replace ? [] : files)
      if (earlierMaps.length > 0)
        tell(`${name} replaces ${listNames(earlierMaps)}. With --add-map it would add to it.`);
    for (const each of stored?.withdrawn ?? []) warn(`Withdrawn, since the calls have changed: ${each}.`);
    const imports = stored?.imports.map(importRow) ?? previewRows(preview);
    printResult({ json: { changeId: stored?.changeId ?? null, imports }, table: importTable(imports) }, flags);
    if (flags.dryRun) tell('Nothing was stored.');
  });
}

function remove(path: string, id: string): Promise<void> {
  return withProject(path, {}, async (service) => {
    const warnings = await service.call('imports.removalWarnings', { id });
    const { changeId, withdrawn } = await service.call('imports.remove', { id });
    for (const each of withdrawn) warn(`Withdrawn, since the calls have changed: ${each}.`);
    for (const warning of warnings) warn(`Import ${id}: ${warning}`);
    tell(`Removed import ${id}, as change ${changeId}.`);
  });
}

export function addImportCommands(parent: Command): void {
  const command = projectCommand(parent, 'import', 'import calls, maps, targets, pedigrees or sample names')
    .argument(
      '<files...>',
      'of any kinds, or an export; genotype files are plates of one generation unless the pedigree shows otherwise',
    )
    .addOption(new Option('--kind <kind>', 'what the files hold (default: told from each)').choices(FILE_KINDS))
    .option('--generation <name>', "the generation's name; that of an existing one adds a plate to it")
    .option('--retest', 'repeated calls of known plants (default: if they are some known plants or further markers)')
    .option('--no-retest', 'a generation, even if no plant is new')
    .addOption(
      new Option('--as-parents', 'lines to cross to the latest generation, which stays the ranked one').conflicts(
        'retest',
      ),
    )
    .addOption(
      new Option('--replace <import>', 'the file takes the place of this import').conflicts([
        'generation',
        'retest',
        'asParents',
      ]),
    )
    .option('--add-map', "keep the present map's other markers beside those of a new map")
    .option('--again', 'import calls that the project already has')
    .option('--add-targets', "keep the goal's other targets beside those of the files")
    .option('--afresh', "forget the reading choices that were kept from this lab's last file")
    .option('--dry-run', 'show what would be read, and store nothing');
  addReadingFlags(addFormatOptions(command)).action(importFiles);
  projectCommand(parent, 'remove', 'remove an import, after making a backup')
    .argument('<import>', 'its number, as `info` lists it')
    .action(remove);
}
