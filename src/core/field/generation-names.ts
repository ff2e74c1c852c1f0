/** The number in a name such as G3, F2, BC2 or BC2F2. The F1 is generation 1, so a BC2F1 is generation 3. */
export function generationNamed(name: string): number | undefined {
  const [, kind, number, filial = 1] =
    /^(g|gen|generation|f|bc)[\s_-]*(\d{1,2})(?:f(\d))?(?![\da-z])/i.exec(name) ?? [];
  return kind === undefined ? undefined : Number(number) + (kind.toLowerCase() === 'bc' ? Number(filial) : 0);
}

/** A second BC2F1 is BC2F1b. */
export function freeName(name: string, taken: string[]): string | undefined {
  const used = new Set(taken.map((each) => each.toLowerCase()));
  return ['', ...'bcdefghijk'].map((letter) => name + letter).find((each) => !used.has(each.toLowerCase()));
}

/** Where the progeny's generation is not known yet: G and a number above those of all the generations, which come oldest first, and of all the seasons. */
export function nextSeasonName(generations: string[], seasons: string[]): string {
  const latest = generations.reduce((before, name) => Math.max(before + 1, generationNamed(name) ?? 0), -1);
  let number = 1 + Math.max(0, latest, ...seasons.map((name) => generationNamed(name) ?? 0));
  while (seasons.some((name) => name.toUpperCase() === `G${number}`)) number++;
  return `G${number}`;
}
