import { listNames } from '../../text/names.ts';
import type { CellMatrix } from '../calls/cells.ts';
import { joinAllelePairs } from '../calls/reshape.ts';
import { isUsualMissingCode, missingCodeTest, plainNumber } from '../calls/spelling.ts';
import { DASH_LABELS, PAIRING_LABELS } from '../choice-labels.ts';
import type { Pairing } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import { chosen } from '../notes.ts';
import { weigh, WEIGHTS } from '../weigh.ts';
import { findPairs, type NamePairs } from './name-pairs.ts';

/** Repeats of a sample differ at fewer of their calls than this. */
const MOST_SLIPS = 0.03;
/** Haplotypes of most populations differ at more. */
const FEWEST_HETEROZYGOUS = 0.1;
const COMPARED_MARKERS = 2000;

/** Writes two cells as one call. Where `zeroIsMissing`, as in PLINK's files, a zero is no allele. */
export function alleleJoiner(
  isMissing: (text: string) => boolean,
  zeroIsMissing: boolean,
): (first: string, second: string) => string {
  return (...written) => {
    const cells = written.map((allele) => (zeroIsMissing && allele === '0' ? '?' : allele));
    const [one, other] = cells.map((allele) => (isMissing(allele) ? '?' : allele));
    return one === '?' && other === '?' ? cells[0] : `${one}/${other}`;
  };
}

export const joinAlleles = alleleJoiner(isUsualMissingCode, false);
export const joinPlinkAlleles = alleleJoiner(isUsualMissingCode, true);

/** Programs that size fragments leave the second allele empty where they see one peak. */
export function withLoneSizes({ notes, choices }: ReadContext, matrix: CellMatrix): CellMatrix {
  const lone = /^(\d{2,})\/\?$/;
  const example = matrix.texts.find((text) => lone.test(text));
  if (example === undefined || matrix.texts.some((text) => /^([1-9]\d+)\/\1$/.test(text))) return matrix;
  if (choices.dash === 'unknown') {
    notes.decide('dash', { value: 'unknown', reason: 'You chose it.' }, DASH_LABELS);
    return matrix;
  }
  const reason = `No call gives one size twice, so ${parseInt(example, 10)} alone is taken as a homozygote. If the other allele is not known, choose that meaning for a dash.`;
  notes.state('Single sizes', 'Homozygotes', reason, true);
  return { ...matrix, texts: matrix.texts.map((text) => text.replace(lone, '$1/$1')) };
}

function turned(matrix: CellMatrix): CellMatrix {
  const { sampleCount, markerCount, samplesInRows } = matrix;
  const placeOf: CellMatrix['placeOf'] = (sample, marker) => matrix.placeOf(marker, sample);
  return { ...matrix, sampleCount: markerCount, markerCount: sampleCount, samplesInRows: !samplesInRows, placeOf };
}

/** The share of calls at which the two of a pair differ, and whether each marker has its alleles in one order. */
function comparePairs(
  { texts, cells, sampleCount, markerCount, samplesInRows }: CellMatrix,
  { places }: NamePairs,
  isMissing: (text: string) => boolean,
): { differing: number; areSorted: boolean } {
  const isCalled = texts.map((text) => !isMissing(text));
  const pairs = places.filter(([one, other]) => one !== other);
  let [compared, differing, areSorted] = [0, 0, true];
  for (let marker = 0; marker < Math.min(markerCount, COMPARED_MARKERS); marker++) {
    const seen = new Set<number>();
    const cellOf = (sample: number): number =>
      cells[samplesInRows ? sample * markerCount + marker : marker * sampleCount + sample];
    for (const [one, other] of pairs) {
      const [first, second] = [cellOf(one), cellOf(other)];
      if (!isCalled[first] || !isCalled[second]) continue;
      compared++;
      if (texts[first] === texts[second]) continue;
      differing++;
      seen.add(first * texts.length + second);
      areSorted &&= !seen.has(second * texts.length + first);
    }
  }
  return { differing: differing / Math.max(1, compared), areSorted };
}

/** Whether the first column of calls only numbers the two rows of each plant. */
export function numbersHaplotypes({ texts, cells, markerCount }: CellMatrix, names: string[]): boolean {
  const places = findPairs(names, 'plants')?.places ?? [];
  const numbers = (rows: number[]): string => rows.map((row) => plainNumber(texts[cells[row * markerCount]])).join();
  return places.length > 2 && markerCount > 1 && places.every((rows) => rows[0] === rows[1] || numbers(rows) === '1,2');
}

/** Where each plant has two rows or columns of single alleles, joins them. Null if each is a sample of its own. */
export function joinHaplotypes(
  context: ReadContext,
  written: CellMatrix,
  names: string[],
): { matrix: CellMatrix; samples: string[] } | null {
  const { choices, notes, grid, knownPlants } = context;
  const matrix = { ...written, texts: written.texts.map(plainNumber) };
  const isMissing = missingCodeTest(choices);
  const pairs = findPairs(names, 'plants', matrix.texts, isMissing);
  if (pairs === null && choices.pairs === 'haplotypes') {
    throw grid.error(
      {},
      'Its plants do not come in pairs of rows or columns with one allele in each cell.',
      'Give both of a pair the same name, or drop this choice.',
    );
  }
  const hasOthers =
    ['0', '1', '2'].every((dose) => matrix.texts.includes(dose)) ||
    matrix.texts.some((text) => /^[RYSWKM]$/.test(text));
  if (pairs === null || (hasOthers && choices.pairs === undefined)) return null;
  const { differing, areSorted } = comparePairs(matrix, pairs, isMissing);
  const samples = pairs.stems;
  const second = names[pairs.places.find(([one, other]) => one !== other)?.[1] ?? 0];
  const areNamedAlike = samples.every((name, at) => name === names[pairs.places[at][0]]);
  const isBinary = matrix.texts.every((text) => /^[01]$/.test(text) || isMissing(text));
  const namesFounders = matrix.texts.every((text) => /^[AB]$/i.test(text) || isMissing(text));
  const isPlain = areNamedAlike && samples.length > 1 && differing > FEWEST_HETEROZYGOUS && !namesFounders;
  const areSibs = !areNamedAlike && /[^a-z]2$/i.test(second) && (namesFounders || second.endsWith('-2'));
  const inferred = weigh<Pairing>(
    [
      differing > MOST_SLIPS
        ? {
            value: 'haplotypes',
            weight: isPlain ? WEIGHTS.format : WEIGHTS.hint,
            reason: 'The names come in pairs, and each cell is one allele.',
          }
        : {
            value: 'samples',
            weight: isBinary ? WEIGHTS.hint : WEIGHTS.format,
            reason: 'The two of each pair agree, as repeats of a sample do.',
          },
      /(^|[^a-z])hap(lotype)?[ ._]?\d/i.test(areNamedAlike ? '' : second) && {
        value: 'haplotypes',
        weight: WEIGHTS.known,
        reason: 'Their names say so.',
      },
      areSibs && { value: 'samples', weight: WEIGHTS.look, reason: 'They are numbered as sibs are.' },
      samples.length === 1 && { value: 'samples', weight: WEIGHTS.heading, reason: 'One name is given twice.' },
      !areNamedAlike &&
        names.some((name) => knownPlants.has(name)) && {
          value: 'samples',
          weight: WEIGHTS.known,
          reason: 'Each is a known plant.',
        },
      !areNamedAlike &&
        samples.some((name) => knownPlants.has(name)) && {
          value: 'haplotypes',
          weight: WEIGHTS.format,
          reason: 'Each pair is a known plant.',
        },
    ],
    ['haplotypes', 'samples'],
  );
  if (notes.decide('pairs', chosen(choices.pairs) ?? inferred, PAIRING_LABELS) === 'samples') return null;
  // Labs list a call's two alleles in a fixed order, which is no phase. Only haplotypes are written as 0 and 1.
  const isPhased = isBinary || (!areSorted && !matrix.texts.some((text) => /^\d/.test(text)));
  notes.state(
    'Phase',
    isPhased ? 'Used as given' : 'Not used',
    isPhased ? 'Each of a pair is one haplotype.' : 'The alleles seem to be listed without regard to it.',
  );
  const lone = samples.filter((_, at) => pairs.places[at][0] === pairs.places[at][1]);
  if (lone.length > 0) notes.warnings.push(`Plants with one haplotype only are taken as inbred: ${listNames(lone)}.`);
  const joinUnphased = alleleJoiner(isMissing, !isBinary && !matrix.texts.includes('1'));
  const join = (one: string, other: string): string => {
    const call = joinUnphased(one, other);
    return isPhased && !call.includes('?') ? call.replace('/', '|') : call;
  };
  return { matrix: turned(joinAllelePairs(turned(matrix), join, pairs.places)), samples };
}
