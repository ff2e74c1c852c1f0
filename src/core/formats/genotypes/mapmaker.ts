import { countOf } from '../../text/numbers.ts';
import type { CellMatrix, Meaning, PackedCalls } from '../calls/cells.ts';
import { decodeCalls } from '../calls/decode.ts';
import { packCalls } from '../calls/pack.ts';
import { missingCodeTest, unknownCode, unphased } from '../calls/spelling.ts';
import type { Format, Parsed, ReadContext } from '../format.ts';
import { readPositions } from '../lists/positions.ts';
import type { Grid, Line } from '../text/grid.ts';
import { columnOf, PLANT_HEADINGS } from '../text/headings.ts';
import { unnamedPlants } from './id-column.ts';
import { LocusList, type WordLine, wordLines, wordsOf } from './locus-lists.ts';

const COMMENT = /^#.*/;
const SEGREGATION = /^(A\.H\.B|A\.H|A\.B|C\.A|D\.B|M\.X|[A-D]\d?\.\d+)$/i;
/** The types of an outcross that have no null allele, so that a single letter is a homozygote. */
const WITHOUT_NULLS = /^(B3\.7|D1\.10|D2\.15)$/i;
const FOUNDER_CODING = { value: 'abh', reason: 'In this format A and B are the parents.' } as const;

interface Head {
  isOutcross: boolean;
  /** Scripts often leave out the star before a marker's name. */
  lacksStars?: boolean;
  counts: WordLine;
  /** onemap's line of plant names. */
  names: WordLine | undefined;
}

/** onemap's first files were all of outcrosses, and start at the counts. */
function untypedHead(grid: Grid): Head | null {
  if (!grid.head.slice(1, 20).some(({ cells }) => cells[0].startsWith('*'))) return null;
  const [counts, first] = wordLines(grid, COMMENT);
  const fits = /^\d+ \d+( \d+)?$/.test(counts.words.join(' ')) && SEGREGATION.test(first?.words[1] ?? '');
  return fits ? { isOutcross: true, counts, names: undefined } : null;
}

function findHead(grid: Grid): Head | null {
  const first = grid.head.slice(0, 20);
  const at = first.findIndex(({ cells }) =>
    /^data\W+type\W+(f[23]|ri|outcross|backcross)/i.test(cells.slice(0, 5).join(' ').trim()),
  );
  if (at < 0) return untypedHead(grid);
  const [counts, third] = wordLines(grid, COMMENT, first[at]);
  const isOutcross = wordsOf(grid, first[at], COMMENT).some((word) => /^outcross/i.test(word));
  const isSetting = third === undefined || /=|^(symbols|case)$/i.test(third.words[0]);
  const lacksStars =
    !isSetting &&
    third.words.length > 1 &&
    /^(?!\*)\S+( [ABHCD-]+)+$/i.test(third.words.join(' ')) &&
    (counts?.words.length ?? 0) < 5;
  const hasNames = !isSetting && !lacksStars && !third.words[0].startsWith('*');
  return { isOutcross, lacksStars, counts: counts ?? { ...first[at], words: [] }, names: hasNames ? third : undefined };
}

function outcrossCalls(
  context: ReadContext,
  matrix: CellMatrix,
  samples: string[],
  markers: string[],
  types: string[],
): PackedCalls {
  const isMissing = missingCodeTest(context.choices);
  const callOf = (text: string, type: string): Meaning => {
    const [first, second] = text.toUpperCase();
    if (!/^([a-d]{1,2}|o)$/i.test(text)) return isMissing(text) ? null : unknownCode(text);
    return unphased(first, second ?? (first === 'O' || WITHOUT_NULLS.test(type) ? first : null));
  };
  context.notes.state(
    'Coding',
    'The alleles of an outcross',
    'A single letter is dominant where the segregation type has a null allele, O.',
  );
  return packCalls(context, {
    matrix,
    samples,
    markers,
    decode: (texts, marker) => texts.map((text) => callOf(text, types[marker])),
  });
}

interface Loci {
  list: LocusList;
  matrix: CellMatrix;
  types: string[];
  /** What follows the markers: traits, and onemap's CHROM and POS. */
  others: Map<string, WordLine>;
  symbols: Map<string, string>;
}

function readLoci(context: ReadContext, { counts, names, lacksStars }: Head): Loci {
  const list = new LocusList(context, counts, Number(counts.words[0]), Number(counts.words[1]));
  const [types, others, settings] = [[] as string[], new Map<string, WordLine>(), [...counts.words]];
  let other: WordLine | undefined;
  let last: Line = counts;
  for (const line of wordLines(context.grid, COMMENT, names ?? counts)) {
    let { words } = (last = line);
    if (lacksStars && !list.isOpen && !words[0].startsWith('*')) words = ['*', ...words];
    if (words[0].startsWith('*')) {
      const name = words[0].slice(1) || words[1];
      words = words.slice(words[0] === '*' ? 2 : 1);
      const holdsCalls = words.length > 0 && words.every((word) => /^[ABHCD-]+$/i.test(word) || SEGREGATION.test(word));
      if (list.isFull && (!holdsCalls || name === 'CHROM' || Number(counts.words[names ? 4 : 2]) > others.size))
        others.set(name, (other = { ...line, words: [] }));
      else {
        list.start(name, line);
        types.push(SEGREGATION.test(words[0] ?? '') ? (words.shift() ?? '') : '');
      }
    }
    if (other !== undefined) other.words = other.words.concat(words);
    else if (list.markers.length === 0) settings.push(...words);
    else list.add(types.at(-1) === '' ? words.join('') : words);
  }
  const symbols = new Map([...settings.join(' ').matchAll(/(\S) ?= ?(\S)/g)].map(([, own, usual]) => [own, usual]));
  return { list, matrix: list.finish(last), types, others, symbols };
}

function read(context: ReadContext): Parsed {
  const { grid, notes } = context;
  const head = findHead(grid) as Head;
  const { list, matrix, types, others, symbols } = readLoci(context, head);
  const idTrait = [...others].find(
    ([name, { words }]) => columnOf([name], ...PLANT_HEADINGS) === 0 && new Set(words).size === matrix.sampleCount,
  );
  if (idTrait !== undefined && head.names === undefined) {
    notes.state('Plant names', `From the trait ${idTrait[0]}`, 'It gives each plant a value of its own.');
    others.delete(idTrait[0]);
  }
  const samples = head.names?.words ?? idTrait?.[1].words ?? unnamedPlants(context, matrix.sampleCount);
  if (samples.length !== matrix.sampleCount) {
    const cause = `This row names ${countOf(samples.length, 'plant')}, but the header promises ${matrix.sampleCount}.`;
    throw grid.error({ row: head.names?.row }, cause, 'Write each name without spaces.');
  }
  const isCased = head.counts.words.includes('case');
  const usualOf = (text: string): string =>
    symbols.get(text) ??
    (isCased ? text : (symbols.get(text.toUpperCase()) ?? symbols.get(text.toLowerCase()) ?? text));
  const calls = head.isOutcross
    ? outcrossCalls(context, matrix, samples, list.markers, types)
    : decodeCalls(
        context,
        { ...matrix, texts: matrix.texts.map(usualOf) },
        { samples, markers: list.markers },
        { coding: FOUNDER_CODING },
      );
  notes.leaveOut([...others.keys()].filter((name) => !/^(CHROM|POS)$/.test(name)));
  const [chromosomes, positions] = [others.get('CHROM'), others.get('POS')];
  if (chromosomes === undefined || positions === undefined) return { calls };
  const short = [chromosomes, positions].find(({ words }) => words.length !== matrix.markerCount);
  if (short !== undefined)
    throw grid.error(
      { row: short.row },
      `This row does not have one value for each of the ${matrix.markerCount} markers.`,
      'Export the file again.',
    );
  const columns = [{ heading: '', texts: positions.words }];
  const source = {
    markers: calls.table.markers,
    chromosomes: chromosomes.words,
    columns,
    placeOf: () => ({ row: positions.row }),
  };
  return { calls, ...readPositions(context, { ...source, usualUnit: 'bp', embedded: true }) };
}

export const mapmaker: Format = {
  id: 'mapmaker',
  name: 'MapMaker or onemap raw file',
  kind: 'genotypes',
  matches: ({ grid }) => findHead(grid) !== null,
  read,
};
