import { csvText } from '../../../../core/formats/export/csv.ts';
import { writeGenotypes } from '../../../../core/formats/export/genotypes.ts';
import { mapTable, pedigreeTable, targetTable } from '../../../../core/formats/export/lists.ts';
import { callAt, tabulateCalls } from '../../../../core/genome/calls.ts';

/** A simulated conversion as a lab's and a breeder's files; with `line`, only what a project of its own would hold. */
export function conversionFiles({ programme, goal }, line?: string): Record<string, string> {
  const keeps = (id) => line === undefined || id === 'Donor' || id.split('-')[0] === line;
  const calls = programme.batches.flatMap(({ table }, season) => {
    const rows = table.samples.flatMap((id, row) => (keeps(id) ? row : []));
    const ids = rows.map((row) => table.samples[row]);
    const own = tabulateCalls(ids, table.markers, (at, marker) => callAt(table, rows[at], marker));
    return rows.length === 0 ? [] : [[`season${season}.csv`, Buffer.from(writeGenotypes(own, 'csv').bytes).toString()]];
  });
  return {
    'map.csv': csvText(mapTable(programme.map)),
    'targets.csv': csvText(targetTable(goal.targets)),
    'pedigree.csv': csvText(pedigreeTable(programme.pedigree.filter(({ id }) => keeps(id)))),
    ...Object.fromEntries(calls),
  };
}

export function inputFlags(files: Record<string, string>): string[] {
  return Object.keys(files).flatMap((name) => [
    `--${name.startsWith('season') ? 'genotypes' : name.slice(0, -4)}`,
    name,
  ]);
}
