import type { FileKind } from '../../../../core/formats/choices.ts';
import type { Table } from '../../../../core/formats/export/table.ts';
import type { ListedImport } from '../../../../shared/api/imports.ts';

/** An import as `--json` gives it, which scripts rely on. */
export interface ImportRow {
  /** Null in a dry run. */
  id: string | null;
  file: string;
  kind: FileKind | null;
  generation: string | null;
  retest: boolean;
  asParents?: true;
  summary: string | null;
}

export function importRow({ id, name, kind, batch, retest, asParents, summary }: ListedImport): ImportRow {
  return { id, file: name, kind, generation: batch, retest, asParents, summary };
}

export function importTable(rows: ImportRow[]): Table {
  return {
    header: ['import', 'file', 'kind', 'generation', 'holds'],
    rows: rows.map((row) => [
      row.id,
      row.file,
      row.asParents ? 'parents' : row.retest ? 'retest' : row.kind,
      row.generation,
      row.summary,
    ]),
  };
}
