import type { PedigreeEntry } from '../../pedigree/pedigree.ts';

/** A line's name, or a cross. */
type Descent = string | [Descent, Descent];

/** `/` is the first cross, `//` the second and `/3/` the third. An `x` is taken as the last. */
const CROSS = /\/(\d)\/|\/+|\s[x×]\s|×/gi;
const MOST_CROSSES = 200;

export const looksLikePurdy = (text: string): boolean =>
  /\w.*(\/|\s[xX]\s|×).*\w/.test(text) && !/^\w ?\/ ?\w$|^N\/A$/i.test(text);

/** Null if the text is no pedigree, or leaves the order of its crosses open, as A/B/C does. */
function parse(text: string): Descent | null {
  // Brackets hide what is in them from the search for the last cross.
  let depth = 0;
  const outer = text.replace(/[^]/g, (letter) =>
    (/[([]/.test(letter) ? ++depth : /[)\]]/.test(letter) ? depth-- : depth) ? '_' : letter,
  );
  const crosses = [...outer.matchAll(CROSS)].map((match) => ({
    match,
    order: Number(match[1] ?? (match[0][0] === '/' ? match[0].length : 99)),
  }));
  if (depth !== 0 || text === '') return null;
  if (crosses.length === 0)
    return /^_+$/.test(outer) && /^[([].*[)\]]$/.test(text)
      ? parse(text.slice(1, -1).trim())
      : /\*/.test(text)
        ? null
        : text;
  const [last, second] = crosses.sort((a, b) => b.order - a.order);
  if (last.order === second?.order) return null;
  const [left, right] = [
    text.slice(0, last.match.index).trim(),
    text.slice(last.match.index + last.match[0].length).trim(),
  ];
  // A*3/B uses A three times, and A/3*B uses B.
  const [, female = left, femaleUses = '1'] = /^(.+?)\s*\*\s*(\d)$/.exec(left) ?? [];
  const [, maleUses = '1', male = right] = /^(\d)\s*\*\s*(.+)$/.exec(right) ?? [];
  const [mother, father] = [parse(female), parse(male)];
  if (mother === null || father === null) return null;
  let cross: Descent = [mother, father];
  for (let use = 1; use < Number(femaleUses); use++) cross = [mother, cross];
  for (let use = 1; use < Number(maleUses); use++) cross = [cross, father];
  return cross;
}

/**
 * A plant and its ancestors, from the notation of Purdy et al. (1968). The F1 of two lines is the same for all. Later
 * ancestors segregate, and the notation does not say that two plants share one, so each plant gets its own.
 */
export function purdyEntries(id: string, text: string): PedigreeEntry[] | null {
  const descent = text.length > 1000 ? null : parse(text);
  const entries: PedigreeEntry[] = [];
  const add = (each: Descent, own?: string): string => {
    if (typeof each === 'string') return each;
    if (entries.length > MOST_CROSSES) return '';
    const [parent1, parent2] = each.map((parent) => add(parent));
    const name =
      own ??
      (each.every((parent) => typeof parent === 'string')
        ? `${parent1}/${parent2}`
        : `${id} ancestor ${entries.length}`);
    entries.push({ id: name, parent1, parent2 });
    return name;
  };
  if (descent === null) return null;
  // A name alone is the line itself, or the plant that it was selected from.
  if (typeof descent === 'string')
    return [descent === id ? { id, parent1: null, parent2: null } : { id, parent1: descent, parent2: descent }];
  add(descent, id);
  return entries.length > MOST_CROSSES ? null : entries;
}
