import type { CellMatrix } from '../calls/cells.ts';
import { joinAllelePairs } from '../calls/reshape.ts';
import { isUsualMissingCode, plainNumber } from '../calls/spelling.ts';
import { DASH_LABELS, PAIRING_LABELS } from '../choice-labels.ts';
import type { Pairing } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import { chosen } from '../notes.ts';
import { weigh, WEIGHTS } from '../weigh.ts';

const NUMBERED = '[ ._-]+(?:allele[ ._]?|a|h|hap(?:lotype)?[ ._]?)?';
/** How the two names of a pair end. */
const PAIR_ENDINGS = [
  [`${NUMBERED}1`, `${NUMBERED}2`],
  [`${NUMBERED}0`, `${NUMBERED}1`],
  ['[ ._-]*a', '[ ._-]*b'],
  ['[ ._-]+m(?:at(?:ernal)?)?', '[ ._-]+p(?:at(?:ernal)?)?'],
  ['[ ._-]+p(?:at(?:ernal)?)?', '[ ._-]+m(?:at(?:ernal)?)?'],
  ['[ ._-]+l(?:eft)?', '[ ._-]+r(?:ight)?'],
].map((pair) => pair.map((ending) => new RegExp(`^(.+?)${ending}$`, 'i')));
/** Repeats of a sample differ at fewer of their calls than this. */
const MOST_SLIPS = 0.03;
/** Haplotypes of most populations differ at more. */
const FEWEST_HETEROZYGOUS = 0.1;
const COMPARED_MARKERS = 2000;

function sharedStem(first: string, second: string): string | undefined {
  return PAIR_ENDINGS.map(([one, other]) => [one.exec(first)?.[1], other.exec(second)?.[1]]).find(
    ([stem, again]) => stem !== undefined && stem === again,
  )?.[0];
}

/** One name for each two, if they come in pairs (`M1,M1`, `M1,` or `M1_1,M1_2`) and each cell is one allele. */
export function pairedNames(names: string[], { texts }: CellMatrix): string[] | null {
  const holdsAlleles = texts.every((text) => isUsualMissingCode(text) || /^([A-GI-Z]|\d+)$/i.test(text));
  if (names.length % 2 === 1 || !holdsAlleles) return null;
  const hasDoses = ['0', '1', '2'].every((dose) => texts.includes(dose));
  const stems: string[] = [];
  for (let at = 0; at < names.length; at += 2) {
    const [first, second] = [names[at], names[at + 1]];
    const stem = names.length > 2 && !hasDoses ? sharedStem(first, second) : undefined;
    if (second.toLowerCase() === first.toLowerCase() || second === '' || second === `${first}.1`) stems.push(first);
    else if (stem !== undefined) stems.push(stem);
    else return null;
  }
  return stems;
}

export function joinAlleles(first: string, second: string): string {
  const [one, other] = [first, second].map((allele) => (isUsualMissingCode(allele) ? '?' : allele));
  return one === '?' && other === '?' ? first : `${one}/${other}`;
}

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

/** A zero is no allele. */
export function joinPlinkAlleles(first: string, second: string): string {
  return joinAlleles(first === '0' ? '?' : first, second === '0' ? '?' : second);
}

function turned(matrix: CellMatrix): CellMatrix {
  const { sampleCount, markerCount, samplesInRows } = matrix;
  const placeOf: CellMatrix['placeOf'] = (sample, marker) => matrix.placeOf(marker, sample);
  return { ...matrix, sampleCount: markerCount, markerCount: sampleCount, samplesInRows: !samplesInRows, placeOf };
}

/** The share of calls at which the two of a pair differ, and whether each marker has its alleles in one order. */
function comparePairs({ texts, cells, sampleCount, markerCount, samplesInRows }: CellMatrix): {
  differing: number;
  areSorted: boolean;
} {
  const isCalled = texts.map((text) => !isUsualMissingCode(text));
  let [compared, differing, areSorted] = [0, 0, true];
  for (let marker = 0; marker < Math.min(markerCount, COMPARED_MARKERS); marker++) {
    const seen = new Set<number>();
    const cellOf = (sample: number): number =>
      cells[samplesInRows ? sample * markerCount + marker : marker * sampleCount + sample];
    for (let sample = 0; sample < sampleCount; sample += 2) {
      const [first, second] = [cellOf(sample), cellOf(sample + 1)];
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

/** Where each plant has two rows or columns of single alleles, joins them. Null if each is a sample of its own. */
export function joinHaplotypes(
  context: ReadContext,
  written: CellMatrix,
  names: string[],
): { matrix: CellMatrix; samples: string[] } | null {
  const { choices, notes, grid, knownPlants } = context;
  const matrix = { ...written, texts: written.texts.map(plainNumber) };
  const samples = pairedNames(names, matrix);
  if (samples === null && choices.pairs === 'haplotypes') {
    throw grid.error(
      {},
      'Its plants do not come in pairs of rows or columns with one allele in each cell.',
      'Give both of a pair the same name, or drop this choice.',
    );
  }
  const hasOthers =
    ['0', '1', '2'].every((dose) => matrix.texts.includes(dose)) ||
    matrix.texts.some((text) => /^[RYSWKM]$/.test(text));
  if (samples === null || (hasOthers && choices.pairs === undefined)) return null;
  const { differing, areSorted } = comparePairs(matrix);
  const areNamedAlike = samples.every((name, at) => name === names[2 * at]);
  const isBinary = matrix.texts.every((text) => /^[01]$/.test(text) || isUsualMissingCode(text));
  const namesFounders = matrix.texts.every((text) => /^[AB]$/i.test(text) || isUsualMissingCode(text));
  const isPlain = areNamedAlike && samples.length > 1 && differing > FEWEST_HETEROZYGOUS && !namesFounders;
  const areSibs = !areNamedAlike && /[^a-z]2$/i.test(names[1]) && (namesFounders || names[1].endsWith('-2'));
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
  const join = (first: string, second: string): string => {
    const call = isBinary || matrix.texts.includes('1') ? joinAlleles(first, second) : joinPlinkAlleles(first, second);
    return isPhased && !call.includes('?') ? call.replace('/', '|') : call;
  };
  return { matrix: turned(joinAllelePairs(turned(matrix), join)), samples };
}
