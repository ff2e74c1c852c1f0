import { zipSync } from 'fflate';
import { writeFlapjackMap } from '../../../core/formats/export/flapjack.ts';
import { writeGenotypes } from '../../../core/formats/export/genotypes.ts';
import { listNames } from '../../../core/text/names.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { ExportedFile, ExportedGenotypes, GenotypeExport } from '../../../shared/api/project.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { Task } from '../../jobs/task.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { asFileName } from '../../project/paths.ts';
import { correctedCalls } from '../../pipeline/corrected-calls.ts';
import type { Printable } from '../../../shared/api/report.ts';
import { plainFiles } from './plain-files.ts';
import type { Snapshot } from './snapshot.ts';

type Export = ExportedFile & { warnings: string[] };

const EXTENSIONS = { csv: 'csv', flapjack: 'dat', vcf: 'vcf' };

export function exportFiles(snapshot: Snapshot, task: Task): ReturnType<typeof plainFiles> {
  return plainFiles(snapshot, task.onProgress);
}

export async function pdf({ pages, title }: Printable): Promise<Uint8Array> {
  return (await import('./pdf.ts')).drawingsAsPdf(pages, title);
}

export function exportZip(snapshot: Snapshot, task: Task): Export {
  const { files, notes } = plainFiles(snapshot, task.onProgress);
  const bytes = zipSync(Object.fromEntries(files.map((file) => [file.name, file.bytes])), { level: 3 });
  return { name: `${asFileName(snapshot.name)}.zip`, bytes, warnings: notes };
}

export function exportGenotypes(
  request: GenotypeExport & { name: string; inputs: ProjectInputs },
  task: Task,
): ExportedGenotypes {
  const { name, inputs, format, batch } = request;
  const programme = analysisOf(inputs, task.onProgress).wholeProgramme();
  const { batches, map } = programme;
  if (batches.length === 0) throw new InputError({}, 'The project has no calls yet.', 'Import some first.');
  const table = batch === undefined ? correctedCalls(programme) : batches.find((each) => each.name === batch)?.table;
  if (table === undefined) {
    const names = listNames(batches.map((each) => each.name));
    throw new InputError({}, `The project has no generation ${batch}.`, `It has ${names}.`);
  }
  const stem = asFileName(batch ?? name);
  const calls = { name: `${stem}.${EXTENSIONS[format]}`, ...writeGenotypes(table, format, map) };
  if (format !== 'flapjack' || map.entries.length === 0) return calls;
  return { ...calls, map: { name: `${stem}.map`, bytes: writeFlapjackMap(map) } };
}
