import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../../core/input-error.ts';
import { type GenotypeExport, genotypeExportSchema } from '../../../shared/api/project.ts';
import { snapshotOf } from '../../export/snapshot.ts';
import { explainingFileErrors } from '../../project/file-faults.ts';
import type { Service } from '../../service/service.ts';
import { showProgress, tell, warn } from '../messages.ts';
import { withProject } from '../with-project.ts';
import { projectCommand } from './project-command.ts';

interface ExportFlags {
  genotypes?: GenotypeExport['format'];
  generation?: string;
}

function writeNew(path: string, bytes: Uint8Array): void {
  explainingFileErrors(path, () => {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, bytes, { flag: 'wx' });
  });
}

async function exportFolder({ context }: Service, folder: string): Promise<string[]> {
  if (existsSync(folder) && !(statSync(folder).isDirectory() && readdirSync(folder).length === 0)) {
    throw new InputError({ file: folder }, 'It exists already, and was left as it is.', 'Name a new or empty folder.');
  }
  const snapshot = snapshotOf(context.projects.current());
  const { files, notes } = await context.jobs.run('project.exportFiles', snapshot, { onProgress: showProgress });
  for (const { name, bytes } of files) writeNew(join(folder, name), bytes);
  return notes;
}

function exportProject(path: string, to: string, { genotypes, generation }: ExportFlags): Promise<void> {
  return withProject(path, { readOnly: true }, async (service) => {
    const callsOnly = genotypes !== undefined || generation !== undefined;
    if (callsOnly || /\.zip$/i.test(to)) {
      const { bytes, warnings } = callsOnly
        ? await service.call('project.exportGenotypes', { format: genotypes ?? 'csv', batch: generation })
        : await service.call('project.exportAll');
      writeNew(to, bytes);
      warnings.forEach(warn);
    } else (await exportFolder(service, to)).forEach(warn);
    tell(`Wrote ${to}.`);
  });
}

export function addExportCommand(parent: Command): void {
  const formats = genotypeExportSchema.shape.format.options;
  projectCommand(parent, 'export', 'write everything in the project as plain files')
    .argument('<to>', 'a new folder, or a file that ends in .zip')
    .addOption(new Option('--genotypes <format>', 'write only the corrected calls, as one file').choices(formats))
    .option('--generation <name>', "write only this generation's calls, as they were imported")
    .action(exportProject);
}
