import type { Table } from '../../formats/export/table.ts';
import type { Panel } from './panel.ts';

/** For the lab, which designs its assays from the founders' alleles. It reads back as a map. */
export function panelTable({ founders, markers }: Panel): Table {
  return {
    header: ['marker', 'chromosome', 'cM', 'role', 'target', ...founders],
    rows: markers.map(({ marker, chromosome, positionCm, role, targets, calls }) => [
      marker,
      chromosome,
      +positionCm.toFixed(4),
      role,
      targets.join(', '),
      ...calls,
    ]),
  };
}
