/**
 * Finds the known spelling of a name: itself, or else the only known name that differs from it in letter case alone.
 * Labs and spreadsheets change case between files, but two known names that differ only in case stay two.
 */
export function nameResolver(known: readonly string[]): (name: string) => string | undefined {
  const exact = new Set(known);
  let byLowerCase: Map<string, string[]> | undefined;
  return (name) => {
    if (exact.has(name)) return name;
    byLowerCase ??= Map.groupBy(exact, (each) => each.toLowerCase());
    const matches = byLowerCase.get(name.toLowerCase());
    return matches?.length === 1 ? matches[0] : undefined;
  };
}

/**
 * Equal for `BC1-7`, `BC1_007` and `bc1 7`, but not for `BC1-1-1` and `BC1-11`. An array's `.CEL` is no part of a name.
 */
export function looseName(name: string): string {
  const parts =
    name
      .toLowerCase()
      .replace(/\.cel$/, '')
      .match(/\p{L}+|\d+|[^\p{L}\d\s._/-]/gu) ?? [];
  return parts.map((part) => part.replace(/^0+(?=\d)/, '')).join(' ');
}

/**
 * The known name that each of `names` must mean, where they differ in padding or punctuation. A name is matched only
 * if no other on either side looks the same.
 */
export function looseMatches(names: readonly string[], known: readonly string[]): Map<string, string> {
  const exact = nameResolver(known);
  if (names.every((name) => exact(name) !== undefined)) return new Map();
  const [own, others] = [names, known].map((each) => Map.groupBy(new Set(each), looseName));
  return new Map(
    [...own].flatMap(([key, [name, second]]) => {
      const [match, rival] = others.get(key) ?? [];
      return second === undefined && rival === undefined && match !== undefined && exact(name) === undefined
        ? [[name, match] as const]
        : [];
    }),
  );
}

/**
 * Cuts a name's start until it fits, since sibs' names differ at the end. `room` is in letters, unless `widthOf`
 * measures in another unit.
 */
export function shortenName(
  name: string,
  room: number,
  widthOf: (text: string) => number = (text) => [...text].length,
): string {
  if (widthOf(name) <= room) return name;
  const letters = [...name];
  let kept = 1;
  while (widthOf(`…${letters.slice(-kept - 1).join('')}`) <= room && kept < letters.length) kept++;
  return `…${letters.slice(-kept).join('')}`;
}

const LISTED_NAMES = 6;

/** "A, B and C", cut short with a count when there are many. */
export function listNames(names: readonly string[]): string {
  if (names.length > LISTED_NAMES) {
    return `${names.slice(0, LISTED_NAMES - 1).join(', ')} and ${names.length - LISTED_NAMES + 1} more`;
  }
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}
