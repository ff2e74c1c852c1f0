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

const LISTED_NAMES = 6;

/** "A, B and C", cut short with a count when there are many. */
export function listNames(names: readonly string[]): string {
  if (names.length > LISTED_NAMES) {
    return `${names.slice(0, LISTED_NAMES - 1).join(', ')} and ${names.length - LISTED_NAMES + 1} more`;
  }
  return names.length < 2 ? names.join('') : `${names.slice(0, -1).join(', ')} and ${names[names.length - 1]}`;
}
