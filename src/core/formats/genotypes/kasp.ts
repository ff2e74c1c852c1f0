import type { CodingHints } from '../calls/decode.ts';
import type { LongPlan } from '../calls/long-rows.ts';
import type { Format, ReadContext } from '../format.ts';
import type { Row } from '../text/grid.ts';
import { columnOf, headingKey } from '../text/headings.ts';
import { filledCount } from '../text/rows.ts';
import { longPlanOf, readLongTable } from './long-table.ts';
import { readTable } from './plain-table.ts';
import { tableUnder } from './find-table.ts';

const KASP_HINTS: CodingHints = {
  dash: { value: 'deletion', reason: 'In a KASP report -:- is a homozygous deletion.' },
};

function gridHeader({ grid }: ReadContext): Row | undefined {
  return grid.head.find(({ cells }) =>
    cells.slice(0, 4).some((cell) => /^(dnaassay|samplenamelabid)$/.test(headingKey(cell))),
  );
}

export const kaspGrid: Format = {
  id: 'kasp-grid',
  name: 'KASP grid',
  kind: 'genotypes',
  matches: (context) => context.choices.headerRow === undefined && gridHeader(context) !== undefined,
  read(context) {
    const layout = { value: 'plants-in-rows' as const, reason: 'A KASP grid has one row for each sample.' };
    return readTable(context, tableUnder(context, gridHeader(context) as Row), { ...KASP_HINTS, layout });
  },
};

const SECTION = /^(statistics|dna|snps|scaling)$/i;

/** A lab that was given no sample names leaves SubjectID empty throughout. */
function planByWells(context: ReadContext, header: Row): LongPlan | null {
  const { grid, choices, notes } = context;
  const [plate, well, call, subject] = [/^masterplate$/, /^masterwell$/, /^call$/, /^subjectid$/].map((heading) =>
    columnOf(header.cells, heading),
  );
  if (Math.min(plate, well, call) < 0 || choices.idColumn !== undefined) return null;
  let wholeRows = 0;
  for (const line of grid.lines(header)) {
    if (grid.cells(line)[subject]) return null;
    if (!grid.isCutOff(line)) wholeRows++;
  }
  if (wholeRows === 0) return null;
  const plan = longPlanOf({ ...context, choices: { ...choices, idColumn: header.cells[well] } }, header);
  if (plan === null) return null;
  notes.state('Sample names', 'Plate_well', 'The report names no subjects. A table of sample names can give them ids.');
  return { ...plan, sampleColumns: [plate, well], prefixColumn: plate };
}

export const kaspLong: Format = {
  id: 'kasp-long',
  name: 'KASP long report',
  kind: 'genotypes',
  matches: ({ grid }) =>
    /^KBiosciences genotyping report/i.test(grid.head[0].cells[0]) ||
    grid.head.some(
      ({ cells }, index) =>
        SECTION.test(cells[0]) &&
        filledCount(cells) === 1 &&
        /^(SNP|SNPID|MasterPlate|DaughterPlate)$/i.test(grid.head[index + 1]?.cells[0] ?? ''),
    ),
  read(context) {
    const { grid } = context;
    for (const line of grid.lines()) {
      const header = { ...line, cells: grid.cells(line) };
      const plan = planByWells(context, header) ?? longPlanOf(context, header);
      if (plan !== null) return readLongTable(context, plan, KASP_HINTS);
    }
    throw grid.error(
      {},
      'This KASP report has no Data section with the columns Call, SNPID and SubjectID. It may be truncated.',
      'Copy it again, or ask the lab for the grid report.',
    );
  },
};
