import { correctedEntries } from '../../../core/checks/own-corrections.ts';
import { writeCsv } from '../../../core/formats/export/csv.ts';
import { writeFlapjackMap } from '../../../core/formats/export/flapjack.ts';
import { writeGenotypes } from '../../../core/formats/export/genotypes.ts';
import { mapTable, pedigreeTable, targetTable } from '../../../core/formats/export/lists.ts';
import type { Table } from '../../../core/formats/export/table.ts';
import { crossesTable } from '../../../core/field/lists.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { OnProgress } from '../../../core/text/progress.ts';
import type { ExportedFile } from '../../../shared/api/project.ts';
import type { Decision } from '../../../shared/schemas/project.ts';
import { programmeOf, storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { readingProject } from '../../project/open-project.ts';
import { loadFile } from '../../project/original-files.ts';
import { asFileName } from '../../project/paths.ts';
import { VERSION } from '../../version.ts';
import { correctedCalls } from '../../pipeline/corrected-calls.ts';
import { historyTable } from './history-table.ts';
import type { Snapshot } from './snapshot.ts';
import { loadCalls, packCalls } from '../../project/call-tables.ts';
import { CONTENTS_ATTACHMENT } from '../../project/kinds/imports.ts';
import { sha256 } from '../../project/records.ts';
import { EXPORT_TABLES, KOSAMBI_NOTE, STORED_IMPORTS, type StoredImports } from '../../../shared/exported-project.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';
import { effectTable, noteTable } from '../../../core/formats/export/traits.ts';
import { gatherNotes } from '../../../core/population/traits.ts';

const GUIDE = `calls/                One table for each generation or retest, oldest first, as imported.
                      A/G is unphased, A|G is phased, and an empty cell is missing.
corrected-calls.csv   All plants, after the corrections.
map.csv               The map in use.
flapjack.map          The same, as Flapjack reads it.
pedigree.csv          The pedigree, after the corrections.
targets.csv           The targets. The rest of the goal is in records/goal.json.
field-notes.csv       All field notes, with repeats averaged.
effects.csv           The marker effects that were imported.
plants.csv            Plants that are marked or have a note.
crosses.csv           Crosses that were planned, made or failed.
decisions/            Each saved ranking, as it stood.
history.csv           Every change.
originals/            The imported files, byte for byte.
records/              Every record as JSON, one file for each kind.

A file is absent where the project has nothing to put in it.
Import this folder, or its zip, into a new project to get the same project, without its history.`;

const INCOMPLETE = 'Some files could not be written.';

function tableFile(name: string, table: Table): ExportedFile[] {
  return table.rows.length === 0 ? [] : [{ name, bytes: writeCsv(table) }];
}

function textFile(name: string, text: string): ExportedFile {
  return { name, bytes: new TextEncoder().encode(`${text}\n`) };
}

/** The number keeps the order, and keeps apart names that a file system would take for one. */
function numbered(index: number, name: string): string {
  return `${String(index + 1).padStart(2, '0')} ${asFileName(name)}`;
}

function* programmeFiles(inputs: ProjectInputs, notes: string[], guide: string[]): Generator<ExportedFile> {
  const { programme } = programmeOf(storedFiles(inputs), inputs);
  const { batches } = programmeOf(storedFiles(inputs), { ...inputs, corrections: [] }).programme;
  for (const [index, { name, table, retest }] of batches.entries()) {
    const { bytes, warnings } = writeGenotypes(table, 'csv');
    notes.push(...warnings.map((warning) => `${name}: ${warning}`));
    yield { name: `calls/${numbered(index, name)}${retest ? ' (retest)' : ''}.csv`, bytes };
  }
  if (programme.map.mapFunction === 'kosambi') guide.push(KOSAMBI_NOTE);
  yield* tableFile('map.csv', mapTable(programme.map));
  if (programme.map.entries.length > 0) yield { name: 'flapjack.map', bytes: writeFlapjackMap(programme.map) };

  yield* tableFile('pedigree.csv', pedigreeTable([...correctedEntries(programme).values()]));
  yield* tableFile('field-notes.csv', noteTable(gatherNotes(programme.traits?.notes ?? [])));
  yield* tableFile('effects.csv', effectTable(programme.traits?.effects ?? []));
  if (programme.corrections.some(({ kind }) => kind !== 'set-parents')) {
    yield { name: 'corrected-calls.csv', bytes: writeGenotypes(correctedCalls(programme), 'csv').bytes };
  }
}

function decisionTable({ crosses, chosen }: Decision): Table {
  const keyOf = ({ parent1, parent2 }: Decision['chosen'][number]): string => JSON.stringify([parent1, parent2].sort());
  const chosenKeys = new Set(chosen.map(keyOf));
  return {
    header: ['parent1', 'parent2', 'score', 'pcv', 'log10Pcv', 'lossRisk', 'chosen'],
    rows: crosses.map((cross) => {
      const { parent1, parent2, score, pcv, log10Pcv, lossRisk } = cross;
      return [parent1, parent2, score, pcv, log10Pcv, lossRisk, chosenKeys.has(keyOf(cross)) ? 'yes' : 'no'];
    }),
  };
}

function* originalFiles({ path, imports }: ProjectInputs, index: number): Generator<ExportedFile> {
  const { name, original } = imports[index];
  if (original === null) return;
  const bytes = readingProject(path, (records) => loadFile(records, original.sha256));
  yield { name: `originals/${numbered(index, name)}`, bytes };
}

/** The tables join plates and place every marker in cM. With this, an import can give the project back as it was. */
function storedImports({ path, imports }: ProjectInputs, files: ExportedFile[]): StoredImports {
  return readingProject(path, (records) => {
    const callsOf = (hash: string): StoredImports['calls'][string] => {
      const { legend, samples, codes } = packCalls(loadCalls(records, hash));
      return { legend, samples, codes: Buffer.from(codes).toString('base64') };
    };
    return {
      tables: files.filter(({ name }) => EXPORT_TABLES.test(name)).map(({ bytes }) => sha256(bytes)),
      contents: Object.fromEntries(
        imports.map(({ contents }) => [contents, records.attachment(CONTENTS_ATTACHMENT, contents)]),
      ),
      calls: Object.fromEntries(imports.flatMap(({ calls }) => (calls === null ? [] : [[calls, callsOf(calls)]]))),
    };
  });
}

/** The way out of Crosswise, so a part that cannot be written is named in the notes and stops nothing else. */
export function plainFiles(snapshot: Snapshot, onProgress: OnProgress): { files: ExportedFile[]; notes: string[] } {
  const { inputs, decisions, records } = snapshot;
  const files: ExportedFile[] = [];
  const notes: string[] = [];
  const guide = [GUIDE];
  if (snapshot.outdated.length > 0)
    guide.push(`Out of date in records/, since the project has changed: ${snapshot.outdated.join('; ')}.`);
  const parts = [
    programmeFiles(inputs, notes, guide),
    ...inputs.imports.map((_, index) => originalFiles(inputs, index)),
  ];
  parts.forEach((part, done) => {
    try {
      for (const file of part) {
        files.push(file);
        onProgress(done / parts.length, 'Writing files');
      }
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`${INCOMPLETE} ${error.message}`);
    }
  });
  const marks = [...inputs.marks].map(([id, { status, note }]) => [id, status, note]);
  files.push(
    ...tableFile('targets.csv', targetTable(listTargets(inputs.goal))),
    ...tableFile('plants.csv', { header: ['id', 'status', 'note'], rows: marks }),
    ...tableFile('crosses.csv', crossesTable(snapshot.crosses)),
    ...tableFile('history.csv', historyTable(snapshot.history)),
    ...decisions.flatMap(({ value }, index) =>
      tableFile(`decisions/${numbered(index, value.title)}.csv`, decisionTable(value)),
    ),
    ...[...records].map(([kind, all]) => textFile(`records/${asFileName(kind)}.json`, JSON.stringify(all, null, 2))),
  );
  if (notes.every((note) => !note.startsWith(INCOMPLETE)))
    files.push(textFile(STORED_IMPORTS, JSON.stringify(storedImports(inputs, files))));
  files.push(
    textFile('README.txt', [`${snapshot.name}, exported by Crosswise ${VERSION}`, ...guide, ...notes].join('\n\n')),
  );
  return { files, notes };
}
