import type { FileKind } from './choices.ts';
import type { Format, ReadContext } from './format.ts';
import { dartFormats } from './genotypes/dart.ts';
import { flapjackGenotypes, undeclaredFlapjack } from './genotypes/flapjack.ts';
import { hapmap } from './genotypes/hapmap.ts';
import { illuminaLong, illuminaMatrix } from './genotypes/illumina.ts';
import { kaspGrid, kaspLong } from './genotypes/kasp.ts';
import { longTable } from './genotypes/long-table.ts';
import { optimasGenotypes } from './genotypes/optimas.ts';
import { plainTable } from './genotypes/plain-table.ts';
import { findTable, hasCallColumns } from './genotypes/find-table.ts';
import { plinkDoses, plinkPed } from './genotypes/plink.ts';
import { rqtlCsv, rqtlRotated } from './genotypes/rqtl.ts';
import { vcf } from './genotypes/vcf.ts';
import { flapjackMap, plinkMap } from './lists/headerless-map.ts';
import { joinmapMap } from './lists/joinmap-map.ts';
import { plainMap } from './lists/map.ts';
import { optimasMap } from './lists/optimas-map.ts';
import { headerlessPedigree, plainPedigree, purdyPedigree } from './lists/pedigree.ts';
import { sampleNames } from './lists/sample-names.ts';
import { flapjackQtl, plainTargets } from './lists/targets.ts';
import {
  CHROMOSOME_HEADING,
  columnOf,
  FIRST_PARENT_HEADING,
  headingKey,
  MARKER_HEADINGS,
  SECOND_PARENT_HEADING,
} from './text/headings.ts';
import { axiom } from './genotypes/axiom.ts';
import { fieldBook } from './genotypes/field-book.ts';
import { icimappingText, icimappingWorkbook } from './genotypes/icimapping.ts';
import { joinmap } from './genotypes/joinmap.ts';
import { mapmaker } from './genotypes/mapmaker.ts';
import { ssrBands } from './genotypes/ssr-bands.ts';
import { fieldNotes, longNotes } from './lists/field-notes.ts';
import { holdsOnlyEffects, markerEffects } from './lists/marker-effects.ts';

/** Formats with a mark that no other file bears. */
const MARKED: Format[] = [
  vcf,
  mapmaker,
  joinmap,
  joinmapMap,
  icimappingWorkbook,
  icimappingText,
  axiom,
  flapjackGenotypes,
  flapjackQtl,
  illuminaLong,
  illuminaMatrix,
  kaspGrid,
  kaspLong,
  hapmap,
  plinkDoses,
  ...dartFormats,
  optimasGenotypes,
  optimasMap,
];

/** A genotype table may have columns of parents, and may have markers or plants named P1 and P2. */
const pedigreeWithoutCalls: Format = {
  ...plainPedigree,
  matches(context, expected) {
    if (!plainPedigree.matches(context, expected)) return false;
    const hasPairs = findTable(context)?.sample.some(({ cells }) => cells.some((cell) => /^\w[/|:]\w$/.test(cell)));
    const namesMarkers = columnOf(findTable(context)?.headings.slice(0, 10) ?? [], ...MARKER_HEADINGS) >= 0;
    return (
      expected ||
      !(
        hasPairs ||
        namesMarkers ||
        hasCallColumns(context, 2, [
          FIRST_PARENT_HEADING,
          SECOND_PARENT_HEADING,
          /^(selfings?|doubledhaploid|dh|(gg?p|[mpf]g[smfp]|.*grand\w+)\d?)$/,
        ])
      )
    );
  },
};

/** Rows of positions above doses pass for measurements. */
const notesWithoutMap: Format = {
  ...fieldNotes,
  matches: (context, expected) =>
    (expected ||
      columnOf(
        context.grid.head.slice(0, 10).map(({ cells }) => cells[0]),
        CHROMOSOME_HEADING,
      ) < 0) &&
    fieldNotes.matches(context, expected),
};

/** Formats known by their headings or their shape, the more particular first. */
const UNMARKED: Format[] = [
  longTable,
  markerEffects,
  longNotes,
  fieldBook,
  plainTargets,
  plainMap,
  pedigreeWithoutCalls,
  purdyPedigree,
  plinkPed,
  plinkMap,
  flapjackMap,
  headerlessPedigree,
  ssrBands,
  rqtlCsv,
  rqtlRotated,
  notesWithoutMap,
  undeclaredFlapjack,
  plainTable,
  sampleNames,
];

/** The reader that best explains what a file of each kind lacks. */
export const PLAIN_FORMATS: Record<FileKind, Format> = {
  genotypes: plainTable,
  map: plainMap,
  targets: plainTargets,
  pedigree: plainPedigree,
  'sample-names': sampleNames,
  notes: fieldNotes,
  effects: markerEffects,
};

/** Almost any list could pass for notes or effects, so one that is given as a list of another kind is read as that. */
function isOffered({ kind: own }: Format, kind: FileKind = 'genotypes'): boolean {
  return !['notes', 'effects'].includes(own) || ['genotypes', 'notes', 'effects'].includes(kind);
}

/**
 * The format that the user named if it can fit at all, or else the first to fit, those of the kind given coming first.
 */
export function findFormat(context: ReadContext, kind: FileKind | undefined): Format | undefined {
  const { readAs } = context.choices;
  return (
    [...MARKED, ...UNMARKED].find((format) => format.id === readAs && format.matches(context, true)) ??
    MARKED.find((format) => format.matches(context, false)) ??
    (kind === 'targets' && holdsOnlyEffects(context) ? markerEffects : undefined) ??
    UNMARKED.find((format) => format.kind === kind && kind !== 'genotypes' && format.matches(context, true)) ??
    UNMARKED.find((format) => isOffered(format, kind) && format.matches(context, false))
  );
}

/** The other formats of its kind that a file without a mark also fits. */
export function rivalFormats(context: ReadContext, format: Format): Format[] {
  if (!UNMARKED.includes(format) || context.choices.readAs !== undefined) return [];
  return UNMARKED.filter(
    (other) => other.id !== format.id && other.kind === format.kind && other.matches(context, false),
  );
}

/** The format, the separator and the headings that are not names of markers or plants. No choice affects it. */
export function signatureOf(context: ReadContext, format: Format): string {
  const { grid } = context;
  // With the same context, the table is not looked for a second time.
  const unchosen = Object.values(context.choices).every((choice) => choice === undefined)
    ? context
    : { ...context, choices: {} };
  const table = format.kind === 'genotypes' ? findTable(unchosen) : null;
  const headings =
    table === null
      ? grid.head[0].cells.slice(0, 12)
      : table.columns.others.slice(0, 12).map((column) => table.headings[column]);
  const calls =
    table?.sample.flatMap(({ cells }) => table.columns.calls.slice(0, 50).map((column) => cells[column] ?? '')) ?? [];
  const styles = [
    ...Map.groupBy(calls.filter(Boolean), (call) => call.replace(/[A-Z]/gi, 'A').replace(/\d+/g, '0').slice(0, 5)),
  ];
  const [style = ''] = styles.sort((a, b) => b[1].length - a[1].length)[0] ?? [];
  const container = grid.place.sheet === undefined ? JSON.stringify(grid.separator) : 'xlsx';
  return [
    format.id,
    container,
    headings.map((heading) => headingKey(heading).replace(/\d+/g, '')).join(','),
    style,
  ].join(' ');
}
