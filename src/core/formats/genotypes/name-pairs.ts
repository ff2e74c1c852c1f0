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
const PAIR_STARTS = [1, 2].map((number) => new RegExp(`^hap(?:lotype)?[ ._]?${number}[ ._-]+(.+)$`, 'i'));
const MOST_LONE = 12;

/** Rows or columns that belong together two by two. */
export interface NamePairs {
  /** One name for each two. */
  stems: string[];
  /** Where the two of each pair stand. A name that stands alone is paired with itself. */
  places: [number, number][];
}

function sharedStem(first: string, second: string): string | undefined {
  return [...PAIR_ENDINGS, PAIR_STARTS]
    .map(([one, other]) => [one.exec(first)?.[1], other.exec(second)?.[1]])
    .find(([stem, again]) => stem !== undefined && stem === again)?.[0];
}

const isSame = (first: string, second: string): boolean =>
  second.toLowerCase() === first.toLowerCase() || second === `${first}.1`;

function neighbours(names: string[], mayDiffer: boolean, mostLone: number): NamePairs | null {
  const pairs: NamePairs = { stems: [], places: [] };
  let lone = 0;
  for (let at = 0; at < names.length; at++) {
    const [first, second] = [names[at], names.at(at + 1)];
    const isAlike = second !== undefined && (second === '' || isSame(first, second));
    const stem = isAlike ? first : mayDiffer && second !== undefined ? sharedStem(first, second) : undefined;
    if (stem === undefined && ++lone > mostLone) return null;
    pairs.stems.push(stem ?? first);
    pairs.places.push([at, stem === undefined ? at : ++at]);
  }
  return pairs;
}

/** All the first ones stand before all the second ones. */
function blocks(names: string[], mayDiffer: boolean): NamePairs | null {
  if (names.length % 2 === 1) return null;
  const pairs: NamePairs = { stems: [], places: [] };
  for (let at = 0, other = names.length / 2; other < names.length; at++, other++) {
    const [first, second] = [names[at], names[other]];
    const stem = isSame(first, second) ? first : mayDiffer ? sharedStem(first, second) : undefined;
    if (stem === undefined) return null;
    pairs.stems.push(stem);
    pairs.places.push([at, other]);
  }
  return pairs;
}

/**
 * Null unless the names come in pairs (`M1,M1`, `M1,` or `M1_1,M1_2`) and each of the cells' texts is one allele. Among
 * plants, a few may stand alone, as inbred parents do.
 */
export function findPairs(
  names: string[],
  what: 'plants' | 'markers',
  texts: string[] = [],
  isMissing: (text: string) => boolean = () => false,
): NamePairs | null {
  if (!texts.every((text) => isMissing(text) || /^([A-GI-Z]|\d+)$/i.test(text))) return null;
  const hasDoses = ['0', '1', '2'].every((dose) => texts.includes(dose));
  const mayDiffer = names.length > 2 && !hasDoses;
  const mostLone = what === 'plants' ? Math.min(MOST_LONE, names.length / 4) : 0;
  // Beside names that stand alone, endings such as _1 and _2 are more often those of sibs.
  const mayDifferBesideLone = mayDiffer && names.some((name) => /hap(lotype)?[ ._]?\d/i.test(name));
  return (
    neighbours(names, mayDiffer, 0) ??
    blocks(names, mayDiffer) ??
    (mostLone >= 1 ? neighbours(names, mayDifferBesideLone, mostLone) : null)
  );
}
