import type { Table } from '../../../core/formats/export/table.ts';
import type { Change } from '../../../shared/schemas/project.ts';

export function historyTable(changes: Change[]): Table {
  return {
    header: ['change', 'time', 'topic', 'undoneBy', 'summary'],
    rows: changes.map(({ id, madeAt, topic, undoneBy, summary }) => [id, madeAt, topic, undoneBy, summary]),
  };
}
