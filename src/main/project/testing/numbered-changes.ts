/** An endless series of changes, in which the number of the latest says exactly what the project must hold. */
import { packCalls } from '../call-tables.ts';
import { PLANT_MARKS } from '../kinds/programme.ts';
import { MIGRATIONS } from '../migrate.ts';
import { packFile } from '../original-files.ts';
import { storeImport } from '../store-import.ts';

export const PLANTS = Array.from({ length: 60 }, (_, plant) => `P${plant}`);
const MARKERS = Array.from({ length: 1500 }, (_, marker) => `m${marker}`);
const CALLS = ['A', 'C', 'G'].map((allele) => ({ first: allele, second: 'T', phased: false }));

export const FILLER_ROWS = 3000;
export const LATER_MIGRATIONS = [
  ...MIGRATIONS,
  ...[1, 2, 3, 4].map(
    (step) => `
      CREATE TABLE later_${step} AS
        WITH RECURSIVE counter(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM counter WHERE n < ${FILLER_ROWS})
        SELECT n, zeroblob(100) AS filler FROM counter;
      CREATE INDEX later_${step}_by_n ON later_${step} (n);`,
  ),
];

export const codesOf = (change) => new Uint8Array(PLANTS.length * MARKERS.length).fill(1).fill(2, 0, change);
export const fileOf = (change) => Buffer.from(`File of change ${change}\n`.repeat(500));

/** In each four: an import, two edits of every plant's note, and the undo of the second edit. */
export async function makeChange(project) {
  const change = project.revision + 1;
  if (change % 4 === 0) return project.undo(change - 1);
  if (change % 4 !== 1) {
    return project.change('plants', 'Noted', (edit) => {
      for (const id of PLANTS) edit.put(PLANT_MARKS, id, { status: 'available', note: `${id} in ${change}` });
    });
  }
  const table = { samples: PLANTS, markers: MARKERS, callsOfMarker: MARKERS.map(() => CALLS), codes: codesOf(change) };
  const packed = {
    kind: 'genotypes',
    name: String(change),
    ...{ batch: 'BC1', retest: false, format: 'table', summary: '', choices: {}, warnings: [] },
    original: await packFile(fileOf(change)),
    contents: {},
    calls: packCalls({ ...table, allelesNameFounders: false }),
  };
  project.change('import', 'Imported', (edit) => storeImport(edit, packed));
}
