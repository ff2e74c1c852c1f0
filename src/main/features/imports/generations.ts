import { generationsFromFounders } from '../../../core/pedigree/depth.ts';
import { looseName } from '../../../core/text/names.ts';
import { ancestorsOf, type Kinship } from './placement.ts';

/**
 * Sorts files that arrive together into generations, oldest first, as indices. A file starts a later one only if its
 * plants descend from bred plants of an earlier file. Founders, and families of one season, stay plates of one.
 */
export function generationsAmong(plantsOfFile: string[][], { entries }: Pick<Kinship, 'entries'>): number[][] {
  const pedigree = [...entries.values()];
  const spellings = new Map(pedigree.map(({ id }) => [looseName(id), id]));
  const files = plantsOfFile.map((names, index) => {
    const ids = names.map((name) => (entries.has(name) ? name : (spellings.get(looseName(name)) ?? name)));
    const bred = ids.filter((id) => (entries.get(id)?.parent1 ?? entries.get(id)?.parent2 ?? null) !== null);
    return { index, bred, depth: generationsFromFounders(pedigree, bred) };
  });
  const groups: (typeof files)[] = [];
  for (const file of files.filter(({ depth }) => depth !== null).sort((a, b) => (a.depth ?? 0) - (b.depth ?? 0))) {
    const ancestors = ancestorsOf(file.bred, entries);
    // Parents that were run again beside their progeny are of an earlier generation than most of that file.
    const parentsIn = (group: typeof files): boolean =>
      group.some(
        ({ bred, depth }) =>
          depth !== file.depth &&
          bred.some((id) => ancestors.has(id) && generationsFromFounders(pedigree, [id]) === depth),
      );
    const at = Math.max(groups.findLastIndex(parentsIn) + 1, groups.length - 1);
    (groups[at] ??= []).push(file);
  }
  const indices = groups.map((group) => group.map(({ index }) => index));
  const founders = new Set(pedigree.flatMap(({ parent1, parent2 }) => [parent1, parent2]));
  for (const { index } of files.filter(({ depth }) => depth === null)) {
    const holdsFounders = plantsOfFile[index].some((id) => founders.has(id)) && plantsOfFile[index].length < 20;
    const home = holdsFounders ? indices[0] : (indices.find((group) => group.includes(index - 1)) ?? indices[0]);
    if (home === undefined) indices.push([index]);
    else home.push(index);
  }
  return indices.map((group) => group.sort((a, b) => a - b));
}
