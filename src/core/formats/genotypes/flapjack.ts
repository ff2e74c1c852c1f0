import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import { listNames } from '../../text/names.ts';
import { DASH_IS_DELETION } from '../export/flapjack.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import type { Grid, Row } from '../text/grid.ts';
import { isRemark, widthOf } from '../text/rows.ts';
import { readTable } from './plain-table.ts';
import { findTable, hasCallColumns, requireTable, tableUnder } from './find-table.ts';
import { chosenHeader } from './table-header.ts';

/** The type that a `# fjFile = ...` line declares, in capitals. */
export function flapjackType(grid: Grid): string | undefined {
  const declared = grid.head
    .slice(0, 20)
    .map(({ cells }) => /^#\s*fjFile\s*=\s*(\S+)/i.exec(cells.slice(0, 4).join(' ')));
  return declared.find((match) => match !== null)?.[1].toUpperCase();
}

function pedigreeLines(grid: Grid): { lines: string[][]; header: Row | undefined } {
  const lines: string[][] = [];
  for (const line of grid.lines()) {
    const cells = grid.cells(line);
    if (!cells[0].startsWith('#') && widthOf(cells) > 1) return { lines, header: { ...line, cells } };
    const tag = cells.findIndex((cell) => /^(#\s*)?fjPedigree$/i.test(cell));
    if (tag >= 0) lines.push(cells.slice(tag + 1, widthOf(cells)));
  }
  return { lines, header: undefined };
}

/** RP and DP are the founders of a backcross, and need not be a plant's own parents. Parents of no type are. */
function readParents({ notes }: ReadContext, lines: string[][], plants: string[]): Parsed {
  const parentsOfType = (type: string): string[] => [
    ...new Set(lines.filter((cells) => cells[1]?.toUpperCase() === type).flatMap((cells) => cells.slice(2))),
  ];
  const [recipients, donors] = [parentsOfType('RP'), parentsOfType('DP')];
  if (recipients.length > 1)
    notes.warnings.push(
      `It names several recurrent parents (${listNames(recipients)}). Choose the recipient yourself.`,
    );
  if (recipients.length === 1) notes.state('Recipient', recipients[0], 'An fjPedigree line names it as RP.');
  if (donors.length > 0) notes.state('Donors', listNames(donors), 'An fjPedigree line names them as DP.');
  const untyped = Map.groupBy(
    lines.filter((cells) => !/^[RD]P$/i.test(cells[1] ?? 'RP')),
    ([progeny]) => progeny,
  );
  const pedigree = [...untyped]
    .sort(([a], [b]) => Number(b === '*') - Number(a === '*'))
    .flatMap(([progeny, each]): PedigreeEntry[] => {
      const parents = each.flatMap((cells) => cells.slice(2));
      const ids = (progeny === '*' ? plants : [progeny]).filter((id) => !parents.includes(id));
      if (parents.length === 2) return ids.map((id) => ({ id, parent1: parents[0], parent2: parents[1] }));
      notes.warnings.push(`The fjPedigree line of ${progeny} does not name two parents, and is not used.`);
      return [];
    });
  return {
    ...(recipients.length === 1 && { recipient: recipients[0] }),
    ...(donors.length > 0 && { donors }),
    ...(pedigree.length > 0 && { pedigree }),
  };
}

export const flapjackGenotypes: Format = {
  id: 'flapjack',
  name: 'Flapjack genotypes',
  kind: 'genotypes',
  matches: ({ grid }) =>
    flapjackType(grid) === 'GENOTYPE' || grid.head.some(({ cells }) => /^#\s*fjPedigree/i.test(cells[0])),
  read(context) {
    const { lines, header: firstRow } = pedigreeLines(context.grid);
    const header = chosenHeader(context) ?? firstRow;
    const table = header === undefined || isRemark(header.cells) ? requireTable(context) : tableUnder(context, header);
    const usualLayout = /^(marker|snp|locus)s?(\W+(accession|line|sample)s?)?$/i.test(table.headings[0])
      ? undefined
      : { value: 'plants-in-rows' as const, reason: 'Flapjack lays its files out so.' };
    const saysDeletion = context.grid.head.some(({ cells }) => cells.join(' ').trim() === DASH_IS_DELETION);
    const dash = saysDeletion ? { value: 'deletion' as const, reason: 'The file says so.' } : undefined;
    const parsed = readTable(context, table, { usualLayout, dash, convention: 'alleles' });
    return { ...parsed, ...readParents(context, lines, parsed.calls?.table.samples ?? []) };
  },
};

/**
 * With no declaration, Flapjack's marks are tabs and an empty corner. Other tables share them, so nothing is assumed.
 */
export const undeclaredFlapjack: Format = {
  ...flapjackGenotypes,
  matches: (context) =>
    context.grid.separator === '\t' &&
    context.grid.place.sheet === undefined &&
    findTable(context)?.header === context.grid.head[0] &&
    context.grid.head[0].cells[0] === '' &&
    hasCallColumns(context, 1),
  read: (context) => readTable(context, requireTable(context)),
};
