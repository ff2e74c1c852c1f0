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

/** Rows or columns that belong together two by two. */
export interface NamePairs {
  /** One name for each two. */
  stems: string[];
  /** All the first ones stand before all the second ones. Otherwise the two are neighbours. */
  areStacked: boolean;
  /** Where the two of a pair stand. */
  placesOf: (pair: number) => [number, number];
}

function sharedStem(first: string, second: string): string | undefined {
  return [...PAIR_ENDINGS, PAIR_STARTS]
    .map(([one, other]) => [one.exec(first)?.[1], other.exec(second)?.[1]])
    .find(([stem, again]) => stem !== undefined && stem === again)?.[0];
}

function pairsAt(names: string[], areStacked: boolean, mayDiffer: boolean): NamePairs | null {
  const half = names.length / 2;
  const placesOf: NamePairs['placesOf'] = (pair) => (areStacked ? [pair, half + pair] : [2 * pair, 2 * pair + 1]);
  const stems: string[] = [];
  while (stems.length < half) {
    const [first, second] = placesOf(stems.length).map((at) => names[at]);
    const isSame = second.toLowerCase() === first.toLowerCase() || second === `${first}.1`;
    const stem = isSame || (second === '' && !areStacked) ? first : mayDiffer ? sharedStem(first, second) : undefined;
    if (stem === undefined) return null;
    stems.push(stem);
  }
  return { stems, areStacked, placesOf };
}

/** Null unless all names come in pairs (`M1,M1`, `M1,` or `M1_1,M1_2`) and each of the cells' texts is one allele. */
export function findPairs(names: string[], texts: string[], isMissing: (text: string) => boolean): NamePairs | null {
  if (names.length % 2 === 1 || !texts.every((text) => isMissing(text) || /^([A-GI-Z]|\d+)$/i.test(text))) return null;
  const hasDoses = ['0', '1', '2'].every((dose) => texts.includes(dose));
  const mayDiffer = names.length > 2 && !hasDoses;
  return pairsAt(names, false, mayDiffer) ?? pairsAt(names, true, mayDiffer);
}
