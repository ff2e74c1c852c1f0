/** The number in a name such as G3, F2 or BC2. The F1 is generation 1, so a BC2 is generation 3. */
export function generationNamed(name: string): number | undefined {
  const [, kind, number] = /^(g|gen|generation|f|bc)[\s_-]*(\d{1,2})(?![\da-z])/i.exec(name) ?? [];
  return kind === undefined ? undefined : Number(number) + +(kind.toLowerCase() === 'bc');
}

/** G and a number above those of all the generations, which come oldest first, and of all the seasons. */
export function nextSeasonName(generations: string[], seasons: string[]): string {
  const latest = generations.reduce((before, name) => Math.max(before + 1, generationNamed(name) ?? 0), -1);
  let number = 1 + Math.max(0, latest, ...seasons.map((name) => generationNamed(name) ?? 0));
  while (seasons.some((name) => name.toUpperCase() === `G${number}`)) number++;
  return `G${number}`;
}
