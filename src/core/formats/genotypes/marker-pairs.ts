import type { CellMatrix } from '../calls/cells.ts';
import type { CodingHints } from '../calls/decode.ts';
import { joinAllelePairs } from '../calls/reshape.ts';
import { isBases, missingCodeTest, plainNumber } from '../calls/spelling.ts';
import type { Coding, Pairing } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import { chosen, type Decision } from '../notes.ts';
import { weigh, WEIGHTS } from '../weigh.ts';
import { alleleJoiner, withLoneSizes } from './haplotype-pairs.ts';
import { findPairs, type NamePairs } from './name-pairs.ts';

const MARKER_PAIRINGS: Record<Pairing, string> = { haplotypes: 'The two alleles of a marker', samples: 'Two markers' };
/** The copies of the second allele, by whether a plant shows the first and the second. */
const DOSE_OF_PRESENCE: Record<string, string> = { '1/0': '0', '1/1': '1', '0/1': '2' };
/** A plant shows neither allele only where its reaction failed, which is rarer than this. */
const MOST_FAILED = 0.05;
const FEWEST_CALLS = 20;
const COUNTED_CALLS = 100_000;

/** What the other columns say of markers that are rows, one text for each row. */
export interface MarkerLabels {
  /** Chromosomes and positions. */
  places: string[][];
  alleles: string[] | undefined;
}

export interface JoinedMarkers extends NamePairs {
  matrix: CellMatrix;
  hints: CodingHints;
}

function weighPairing(
  { knownMarkers }: ReadContext,
  names: string[],
  { stems, places }: NamePairs,
  namesFounders: boolean,
): Decision<Pairing> {
  const areNamedAlike = stems.every((stem, pair) => stem === names[places[pair][0]]);
  const isMapped = (name: string): boolean => !areNamedAlike && knownMarkers.has(name);
  return weigh<Pairing>([
    { value: 'haplotypes', weight: WEIGHTS.heading, reason: 'The names come in pairs, and each cell is one allele.' },
    !areNamedAlike && namesFounders && { value: 'samples', weight: WEIGHTS.look, reason: 'A and B are also calls.' },
    names.some(isMapped) && { value: 'samples', weight: WEIGHTS.known, reason: 'Each is on the map.' },
    stems.some(isMapped) && { value: 'haplotypes', weight: WEIGHTS.format, reason: 'Each pair is on the map.' },
  ]);
}

/** In pairs of 0 and 1, each cell is an allele (`alleles`), or says whether the plant shows one (`doses`). */
function weighPresence({ texts, cells }: CellMatrix, areAllelesNamed: boolean): Decision<Coding> {
  const counted = cells.subarray(0, COUNTED_CALLS);
  const [neither, first, second] = ['0/0', '1/0', '0/1'].map((call) => {
    const fits = texts.map((text) => Number(text === call));
    return counted.reduce((count, cell) => count + fits[cell], 0);
  });
  const meaning = "a marker's two cells are taken to say which of its alleles a plant shows.";
  return weigh<Coding>([
    { value: 'alleles', weight: WEIGHTS.heading, reason: 'The calls name their alleles.' },
    areAllelesNamed && { value: 'doses', weight: WEIGHTS.cells, reason: `The alleles are listed, so ${meaning}` },
    counted.length >= FEWEST_CALLS &&
      neither < MOST_FAILED * counted.length &&
      (first > 0 && second > 0
        ? { value: 'doses', weight: WEIGHTS.heading + WEIGHTS.hint, reason: `Hardly a pair is 0 and 0, so ${meaning}` }
        : { value: 'doses', weight: WEIGHTS.look, reason: 'As doses, they would say which alleles a plant shows.' }),
  ]);
}

/** Where each marker has two rows or columns of single alleles, joins them. Null if each is a marker of its own. */
export function joinMarkerPairs(
  context: ReadContext,
  cells: CellMatrix,
  names: string[],
  { places, alleles }: MarkerLabels,
): JoinedMarkers | null {
  const { choices, notes } = context;
  const isMissing = missingCodeTest(choices);
  const written = { ...cells, texts: cells.texts.map(plainNumber) };
  const pairs = findPairs(names, 'markers', written.texts, isMissing);
  if (pairs === null) return null;
  const inEachPair = (labels: string[], fit: (first: string, second: string) => boolean): boolean =>
    pairs.places.every(([first, second]) => fit(labels[first], labels[second]));
  if (!places.every((labels) => inEachPair(labels, (first, second) => second === '' || second === first))) return null;
  const holdsOnly = (pattern: RegExp): boolean => written.texts.every((text) => pattern.test(text) || isMissing(text));
  const decision = chosen(choices.pairs) ?? weighPairing(context, names, pairs, holdsOnly(/^[AB]$/i));
  if (notes.decide('pairs', decision, MARKER_PAIRINGS) === 'samples') return null;

  const join = alleleJoiner(isMissing, written.texts.some(isBases));
  const matrix = withLoneSizes(context, joinAllelePairs(written, join, pairs.places));
  if (!holdsOnly(/^[01]$/)) return { ...pairs, matrix, hints: {} };
  const isAllele = (text: string): boolean => isBases(text) || /^\d{2,}$/.test(text);
  const areNamed = alleles !== undefined && inEachPair(alleles, (a, b) => a !== b && isAllele(a) && isAllele(b));
  const coding = weighPresence(matrix, areNamed);
  if ((choices.coding ?? coding.value) !== 'doses') return { ...pairs, matrix, hints: { coding } };
  const texts = matrix.texts.map((text) => DOSE_OF_PRESENCE[text] ?? (isMissing(text) ? text : '-'));
  const allelesOf = areNamed ? (pair: number): string[] => pairs.places[pair].map((at) => alleles[at]) : undefined;
  return { ...pairs, matrix: { ...matrix, texts }, hints: { coding, allelesOf } };
}
