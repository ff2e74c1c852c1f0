import { flapjackType } from './genotypes/flapjack.ts';
import type { Grid } from './text/grid.ts';
import { isNumber } from './text/numbers.ts';

/**
 * A row is a chromosome, a marker, cM, base pairs and then alleles. With alleles 1 and 2 it would pass for a .ped row.
 */
function isTransposedPlink(grid: Grid): boolean {
  const rows = grid.head.slice(0, 10).map(({ cells }) => cells.slice(0, 20).join(' ').trim().split(/\s+/));
  const isSite = (cells: string[]): boolean =>
    cells.length >= 8 &&
    cells.length % 2 === 0 &&
    isNumber(cells[2]) &&
    /^[1-9]\d*$/.test(cells[3]) &&
    cells.slice(4).every((cell) => /^[ACGT0-4]$/.test(cell));
  return rows.length > 1 && rows.every(isSite) && new Set(rows.map((cells) => cells[3])).size > rows.length * 0.7;
}

/** Refuses, by name, the text files of neighbouring programs that a reader here might take for its own. */
export function refuseOtherTables(grid: Grid): void {
  const type = flapjackType(grid);
  if (type !== undefined && !/^(GENOTYPE|MAP|QTL)/.test(type)) {
    throw grid.error({}, `This is a Flapjack file of the type ${type}.`, 'Import the GENOTYPE, MAP or QTL file.');
  }
  if (isTransposedPlink(grid)) {
    throw grid.error(
      {},
      'This is a transposed PLINK file (tped), which names no plants.',
      'Convert it with plink --tfile NAME --recode.',
    );
  }
}
