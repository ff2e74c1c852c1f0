import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import type { CellMatrix, Meaning } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { packCalls } from '../calls/pack.ts';
import { missingCodeTest, unknownCode, unphased } from '../calls/spelling.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import type { Grid, Row } from '../text/grid.ts';
import { unnamedPlants } from './id-column.ts';
import { LocusList, type WordLine, wordLines } from './locus-lists.ts';

const SETTING = /\b(name|popt|nloc|nind)\W*=\W*(\w*)/gi;
/** The segregation type, the phase and the classification, which may stand between a locus and its calls. */
const QUALIFIER = /^(<.*>|\{.*\}|\(.*\))$/;

const OTHER_PHASE: Record<string, string> = { a: 'b', b: 'a', c: 'd', d: 'c' };

function findSettings(grid: Grid): Map<string, { value: string; row: Row }> {
  return new Map(
    grid.head.slice(0, 60).flatMap((row) => {
      const text = row.cells.slice(0, 12).join(' ').trim();
      const found = [...text.matchAll(SETTING)];
      return found[0]?.index === 0 ? found.map(([, key, value]) => [key.toLowerCase(), { value, row }] as const) : [];
    }),
  );
}

/** A semicolon starts a comment, unless a spreadsheet has put it between the cells. */
function commentIn(grid: Grid, { start, end }: Row): RegExp {
  const isSeparator = /^"?\w+"?;|;(""|;)*$/.test(grid.textOf(start, end));
  return isSeparator ? /^; .*/ : /;.*/;
}

/**
 * The codes of a cross of outbred parents spell both alleles: lm, nn, ac. In h- the second is unknown, and in a0 it is
 * a null allele.
 */
function outbredCall(text: string): Meaning {
  if (!/^[a-hk-np0][a-hk-np0.u-]$/i.test(text)) return /^[.u-]{2}$/i.test(text) ? null : unknownCode(text);
  const [first, second] = text.toUpperCase();
  return unphased(first, /[.U-]/.test(second) ? null : second);
}

function readLoci(
  context: ReadContext,
  list: LocusList,
  lines: Iterable<WordLine>,
  width: number,
  header: Row,
): { matrix: CellMatrix; names: string[]; phases: string[] } {
  const phases: string[] = [];
  let names: string[] | undefined;
  let last: WordLine | Row = header;
  for (const line of lines) {
    const { words } = (last = line);
    if (/^individual names/i.test(words.join(' '))) names = [];
    else if (names !== undefined) names.push(words.join(' '));
    else if (list.isFull && words.length === 1) names = [...words];
    else {
      // A name has digits or is long, so that a locus with too few calls does not swallow the next.
      if (!list.isOpen || /\d|_/.test(words[0].replace(QUALIFIER, ''))) list.start(words.shift() ?? '', line);
      phases[list.markers.length - 1] ||= words.find((word) => word.startsWith('{')) ?? '';
      const calls = words.filter((word) => !QUALIFIER.test(word));
      list.add(
        calls.flatMap((word) =>
          word.length <= width || /^(NA|[^a-hk-npu.-].*)$/i.test(word)
            ? word
            : (word.match(width === 1 ? /./g : /..?/g) ?? []),
        ),
      );
    }
  }
  const matrix = list.finish(last);
  if (names === undefined) return { matrix, phases, names: unnamedPlants(context, matrix.sampleCount) };
  if (names.length !== matrix.sampleCount) names = names.flatMap((name) => name.split(' '));
  if (names.length === matrix.sampleCount) return { matrix, phases, names };
  const cause = `It names ${countOf(names.length, 'plant')}, but nind is ${matrix.sampleCount}.`;
  throw context.grid.error(
    { row: last.row },
    cause,
    'List each plant once, or if the file is truncated, copy it again.',
  );
}

export const joinmap: Format = {
  id: 'joinmap',
  name: 'JoinMap loc file',
  kind: 'genotypes',
  matches: ({ grid }) => ['nloc', 'nind'].some((key) => findSettings(grid).has(key)),
  read(context): Parsed {
    const { grid, notes, choices } = context;
    const settings = findSettings(grid);
    const header = [...settings.values()].reduce((last, each) => (each.row.row > last.row.row ? each : last)).row;
    const list = new LocusList(
      context,
      header,
      Number(settings.get('nind')?.value),
      Number(settings.get('nloc')?.value),
    );
    const isOutbred = /^CP$/i.test(settings.get('popt')?.value ?? '');
    const lines = wordLines(grid, commentIn(grid, header), header);
    const { matrix, phases, names: samples } = readLoci(context, list, lines, isOutbred ? 2 : 1, header);
    const { markers } = list;
    const coding = { value: 'abh', reason: 'In this format a and b are the parents.' } as const;
    const turned = isOutbred ? [] : [...markers.keys()].filter((marker) => phases[marker] === '{1}');
    if (turned.length > 0) {
      const names = listNames(turned.map((marker) => markers[marker]));
      notes.state(
        'Phase',
        `a and b are swapped at ${names}`,
        'Their phase is {1}, so they come from the other parent.',
      );
      const count = matrix.texts.length;
      matrix.texts.push(...matrix.texts.map((text) => OTHER_PHASE[text.toLowerCase()] ?? text));
      for (const marker of turned)
        for (let plant = 0; plant < samples.length; plant++) matrix.cells[marker * samples.length + plant] += count;
    }
    if (!isOutbred) return { calls: decodeCalls(context, matrix, { samples, markers }, { coding }) };
    notes.state('Coding', 'Two alleles, such as lm', 'The population type is CP.');
    const isMissing = missingCodeTest(choices);
    const decode = (texts: string[]): Meaning[] =>
      texts.map((text) => (!/^nn$/i.test(text) && isMissing(text) ? null : outbredCall(text)));
    return { calls: packCalls(context, { matrix, samples, markers, decode }) };
  },
};
