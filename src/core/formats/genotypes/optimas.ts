import type { PedigreeEntry } from '../../pedigree/pedigree.ts';
import { readBody } from '../calls/cell-matrix.ts';
import { decodeCalls } from '../calls/decode.ts';
import type { Format, ReadContext } from '../format.ts';
import { quoted } from '../notes.ts';
import type { Row } from '../text/grid.ts';
import { headingKey } from '../text/headings.ts';
import { isNoValue } from '../text/numbers.ts';
import { widthOf } from '../text/rows.ts';
import { columnsFrom } from './table-columns.ts';

/** After so many selfings under 1% of the heterozygosity is left. */
const RIL_SELFINGS = 7;

function findHeader({ grid }: ReadContext): Row | undefined {
  return grid.head
    .slice(0, 30)
    .find(({ cells }) => /^\w* p(arent)?1 p(arent)?2 step$/.test(cells.slice(0, 4).map(headingKey).join(' ')));
}

function entryOf(id: string, first: string, second: string, step: string): PedigreeEntry | null {
  if (step === 'IL') return { id, parent1: null, parent2: null };
  const parents = { id, parent1: first, parent2: isNoValue(second) && step !== 'CR' ? first : second };
  if (isNoValue(parents.parent1) || isNoValue(parents.parent2)) return null;
  if (step === 'CR') return { ...parents, selfings: 0 };
  if (step === 'DH' || step === 'HD') return { ...parents, selfings: 0, doubledHaploid: true };
  if (step === 'RIL') return { ...parents, selfings: RIL_SELFINGS };
  // With one plant as both parents, that mating is itself the first selfing.
  const selfings = Number(/^S(\d{1,2})$/.exec(step)?.[1]) - (parents.parent1 === parents.parent2 ? 1 : 0);
  return selfings >= 0 ? { ...parents, selfings } : null;
}

export const optimasGenotypes: Format = {
  id: 'optimas',
  name: 'OptiMAS genotypes',
  kind: 'genotypes',
  matches: (context) => findHeader(context) !== undefined,
  read(context) {
    const header = findHeader(context) as Row;
    const firstMarker = header.cells.findIndex((cell, column) => column > 3 && !/^(cycle|group)$/i.test(cell));
    const callColumns = columnsFrom(context, header.cells, firstMarker < 0 ? Infinity : firstMarker);
    const plan = {
      after: header,
      width: widthOf(header.cells),
      callColumns,
      labelColumns: [0, 1, 2, 3],
      samplesInRows: true,
      mayLackCalls: true,
    };
    const { matrix, labels, lines } = readBody(context, plan);
    const [ids, firsts, seconds] = labels;
    const steps = labels[3].map((step) => step.toUpperCase());
    const pedigree = ids.map((id, row) => {
      const entry = entryOf(id, firsts[row], seconds[row], steps[row]);
      if (entry !== null) return entry;
      throw context.grid.error(
        { row: lines[row].row, plant: id },
        `The step ${quoted(labels[3][row])} with the parents ${quoted(firsts[row])} and ${quoted(seconds[row])} is not understood.`,
        'Give IL, or the parents with CR, S1, S2 and so on, RIL or DH.',
      );
    });
    context.notes.leaveOut(header.cells.slice(4, firstMarker));
    const calls = decodeCalls(
      context,
      matrix,
      { samples: ids, markers: callColumns.map((column) => header.cells[column]) },
      {
        coding: { value: 'alleles', reason: 'OptiMAS writes a homozygote as one allele.' },
        dash: { value: 'unknown', reason: 'OptiMAS writes a dominant call so.' },
      },
    );
    const founderAliases = ids.flatMap((id, row) =>
      steps[row] === 'IL'
        ? [...new Set([firsts[row], seconds[row]])].filter(Boolean).map((letter): [string, string] => [letter, id])
        : [],
    );
    const ancestors = new Set(pedigree.flatMap(({ id, parent1, parent2 }) => [parent1 ?? id, parent2 ?? id]));
    return { calls, pedigree, founderAliases, ancestors };
  },
};
