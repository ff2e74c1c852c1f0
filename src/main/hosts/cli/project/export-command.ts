import { type Dirent, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../../../core/text/input-error.ts';
import { type ExportedGenotypes, type GenotypeExport, genotypeExportSchema } from '../../../../shared/api/project.ts';
import { outdatedForecasts } from '../../../features/forecast/handlers.ts';
import { snapshotOf } from '../../../features/export/snapshot.ts';
import { EXPORT_ENTRIES } from '../../../../shared/exported-project.ts';
import { isDraft } from '../../../project/draft.ts';
import { explainingFileErrors } from '../../../project/file-faults.ts';
import type { Output } from '../../../project/write-outputs.ts';
import type { Service } from '../../../service/service.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';
import { saveFiles } from '../output-files.ts';

interface ExportFlags {
  genotypes?: GenotypeExport['format'];
  generation?: string;
}

const FORMAT_OF_EXTENSION = new Map<string, GenotypeExport['format']>([
  ['.csv', 'csv'],
  ['.dat', 'flapjack'],
  ['.vcf', 'vcf'],
]);
const ZIP = /\.zip$/i;
/** Not a folder's name, whatever else was meant. */
const OTHER_FILE = /\.(xlsx?|txt|tsv|json|gz|crosswise)$/i;

function writeNew(outputs: Output[]): void {
  for (const { path } of outputs) explainingFileErrors(path, () => mkdirSync(dirname(path), { recursive: true }));
  saveFiles(outputs, { replace: false });
}

/** Flapjack's map goes beside the calls. Another file of its name is kept, and does not stop their export. */
function mapBeside(calls: string, bytes: Uint8Array, warnings: string[]): Output[] {
  const path = `${calls.replace(/\.dat$/i, '')}.map`;
  if (!existsSync(path)) return [{ path, bytes }];
  const stats = statSync(path);
  if (!(stats.isFile() && stats.size === bytes.length && readFileSync(path).equals(bytes)))
    warnings.push(`${path} exists already, so the map was not written. To get it, export under another name.`);
  return [];
}

/** In a folder from the start of an export to its end, since half an export would pass for a whole one. */
const UNFINISHED = 'UNFINISHED EXPORT.txt';

function clearExport(folder: string): void {
  for (const name of readdirSync(folder).filter((each) => EXPORT_ENTRIES.test(each) || isDraft(each)))
    rmSync(join(folder, name), { recursive: true, force: true });
}

/** New, empty, or holding only what an export left when it was killed. */
function isFree(folder: string): boolean {
  if (!existsSync(folder) || existsSync(join(folder, UNFINISHED))) return true;
  const isLeftOver = (entry: Dirent): boolean =>
    entry.isDirectory() ? EXPORT_ENTRIES.test(entry.name) : isDraft(entry.name);
  return (
    statSync(folder).isDirectory() && readdirSync(folder, { recursive: true, withFileTypes: true }).every(isLeftOver)
  );
}

async function exportFolder({ context }: Service, folder: string): Promise<string[]> {
  if (!isFree(folder))
    throw new InputError({ file: folder }, 'It exists already, and was left as it is.', 'Name a new or empty folder.');
  const project = context.projects.current();
  const snapshot = snapshotOf(project, outdatedForecasts(project));
  const { files, notes } = await context.jobs.run('export.exportFiles', snapshot, { onProgress: showProgress });
  const marker = join(folder, UNFINISHED);
  if (!existsSync(marker)) writeNew([{ path: marker, bytes: Buffer.from('Export to this folder again.\n') }]);
  explainingFileErrors(folder, () => clearExport(folder));
  try {
    writeNew(files.map(({ name, bytes }) => ({ path: join(folder, name), bytes })));
  } catch (error) {
    clearExport(folder);
    throw error;
  } finally {
    rmSync(marker);
  }
  return notes;
}

/** The format in which calls alone are asked for, by option or by the file's name. */
function callsFormat(to: string, { genotypes, generation }: ExportFlags): GenotypeExport['format'] | undefined {
  const format = genotypes ?? FORMAT_OF_EXTENSION.get(extname(to).toLowerCase());
  const isZip = ZIP.test(to);
  if (isZip ? format === undefined && generation === undefined : format !== undefined) return format;
  if (!isZip && generation === undefined && !OTHER_FILE.test(to)) return undefined;
  const wayOut = 'Name a folder or a .zip for everything, or a .csv, .dat or .vcf for the calls alone.';
  throw new InputError({ file: to }, 'That name does not fit what can be exported.', wayOut);
}

function exportProject(path: string, to: string, flags: ExportFlags): Promise<void> {
  const format = callsFormat(to, flags);
  return withProject(path, { readOnly: true }, async (service) => {
    if (format !== undefined || ZIP.test(to)) {
      const { bytes, warnings, map }: ExportedGenotypes =
        format === undefined
          ? await service.call('project.exportAll')
          : await service.call('project.exportGenotypes', { format, batch: flags.generation });
      const maps = map === undefined ? [] : mapBeside(to, map.bytes, warnings);
      writeNew([{ path: to, bytes }, ...maps]);
      for (const each of maps) tell(`Wrote the map as ${each.path}.`);
      warnings.forEach(warn);
    } else (await exportFolder(service, to)).forEach(warn);
    tell(`Wrote ${to}.`);
  });
}

export function addExportCommand(parent: Command): void {
  const formats = genotypeExportSchema.shape.format.options;
  projectCommand(parent, 'export', 'write everything in the project as plain files')
    .argument('<to>', 'a new folder or a .zip; or a .csv, .dat (Flapjack) or .vcf for the calls alone')
    .addOption(
      new Option('--genotypes <format>', "write only the corrected calls, whatever the file's name").choices(formats),
    )
    .option('--generation <name>', "write only this generation's calls, as they were imported")
    .action(exportProject);
}
