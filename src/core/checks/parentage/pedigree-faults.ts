import { listNames } from '../../text/names.ts';
import { setParents } from '../report/actions.ts';
import { type PedigreeEntry } from '../../pedigree/pedigree.ts';
import { progenyOf } from '../../pedigree/ancestry.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import type { Material } from '../material.ts';
import { type Action, type Finding, findingOf } from '../finding.ts';
import { nameOrCount } from '../report/phrases.ts';
import { describeParents } from '../../pedigree/descent.ts';
import { countOf } from '../../text/numbers.ts';

export function loopFinding(
  loop: string[],
  entries: ReadonlyMap<string, PedigreeEntry>,
  order: (id: string) => number,
): Finding {
  const statedParents = (id: string): [string | null, string | null] => [
    entries.get(id)?.parent1 ?? null,
    entries.get(id)?.parent2 ?? null,
  ];
  // The plant that was genotyped first is the likeliest to be older than its stated parent.
  const [oldest] = loop.toSorted((a, b) => order(a) - order(b));
  const [first, second] = statedParents(oldest).map((parent) =>
    parent !== null && loop.includes(parent) ? null : parent,
  );
  const mend = setParents([oldest], [first, second], entries);
  return findingOf('pedigree-loop', loop.toSorted(), {
    title: loop.length === 1 ? `${oldest} is entered as its own parent` : `${listNames(loop)} are their own ancestors`,
    explanation:
      'No plant can descend from itself, so one of these entries is wrong. Nothing can be ranked until the loop is ' +
      'broken. A self needs a new id for the progeny.',
    plants: loop,
    evidence: {
      caption: 'The entries on the loop',
      columns: ['Plant', 'Entered as'],
      rows: loop.map((id) => [id, describeParents(statedParents(id))]),
    },
    actions: [{ ...mend, label: `Record ${oldest} as ${describeParents([first, second])}` }],
  });
}

/** Equal for names that differ only in case, punctuation or leading zeros. */
function spellingKey(name: string): string {
  const parts = name.toLowerCase().match(/\p{L}+|\d+/gu) ?? [name];
  return parts.map((part) => part.replace(/^0+(?=\d)/, '')).join(' ');
}

/**
 * Founders of the goal that neither the calls nor the pedigree know: a misspelt name, or a sample that was left out.
 */
export function unknownFounderFindings({ founders, ancestry, rowOf, calls }: Material): Finding[] {
  const isKnown = (id: string): boolean => rowOf.has(id) || ancestry.entries.has(id) || ancestry.progeny.has(id);
  return founders
    .filter((id) => !isKnown(id))
    .map((id) => {
      const alike = calls.table.samples.filter((name) => spellingKey(name) === spellingKey(id));
      return findingOf('unknown-founder', [id], {
        title: `The founder ${id} has no calls`,
        explanation:
          `The goal names ${id}, but no import or pedigree has it, so no plant can be checked against it. ` +
          (alike.length > 0 ? `${listNames(alike)} is spelled almost the same. ` : '') +
          'Correct the name in the goal, or import its calls.',
      });
    });
}

function renameParent(children: PedigreeEntry[], from: string, to: string): Action {
  const renamed = (parent: string | null): string | null => (parent === from ? to : parent);
  return {
    kind: 'set-parents',
    label: `Read ${from} as ${to}`,
    corrections: children.map((entry) => ({
      kind: 'set-parents',
      entry: { ...entry, parent1: renamed(entry.parent1), parent2: renamed(entry.parent2) },
    })),
  };
}

/**
 * Parents that have neither calls nor an entry of their own. `known` holds every other name in the programme, and
 * `fittingPlant` finds a genotyped plant that the calls of the progeny point to.
 */
export function unknownParentFindings(
  pedigree: PedigreeEntry[],
  known: ReadonlySet<string>,
  fittingPlant: (parent: string, progeny: PedigreeEntry[]) => string | undefined,
): Finding[] {
  const entries = new Map(pedigree.map((entry) => [entry.id, entry]));
  const unknown = [...progenyOf(pedigree)].filter(([parent]) => !known.has(parent) && !entries.has(parent));
  if (unknown.length === 0) return [];
  const bySpelling = Map.groupBy(new Set([...known, ...entries.keys()]), spellingKey);
  return unknown.map(([parent, ids]) => {
    const children = ids.flatMap((id) => entries.get(id) ?? []);
    const alike = bySpelling.get(spellingKey(parent))?.filter((name) => !ids.includes(name));
    const spelled = alike?.length === 1 ? alike[0] : undefined;
    const meant = spelled ?? fittingPlant(parent, children);
    const hint =
      meant === undefined
        ? 'Import its calls or its parents, or accept this if it is a founder that was never genotyped.'
        : `${meant} ${spelled === undefined ? 'fits the calls of its progeny' : 'is spelled almost the same'}.`;
    return findingOf('unknown-parent', [parent], {
      title: `${parent}, a parent of ${nameOrCount(ids, 'plant')}, is unknown`,
      explanation: `The pedigree names ${parent} as a parent, but it has no calls and no parents of its own. ${hint}`,
      plants: ids,
      actions: meant === undefined ? [] : [renameParent(children, parent, meant)],
    });
  });
}

/** Says what the latest plants were checked against, since a check that could not be made also raises no alarm. */
function assumedDescentFinding(plants: string[], family: GenotypedFamily): Finding {
  const unchecked = family.sides.flat().length === 0;
  return findingOf('no-pedigree', [], {
    title: unchecked
      ? 'With no pedigree, no plant was checked against its parents'
      : `With no pedigree, the latest plants were checked as ${family.name}`,
    explanation: unchecked
      ? 'Selfs, outcrosses, swaps and false F1s cannot show. Import a pedigree, or name the recipient and the donors.'
      : 'That is assumed from the founders and the calls. A pedigree would also show swaps, and name the likelier parents.',
    plants,
  });
}

/** Candidates for crossing that the pedigree leaves out, when it has their fellows: often a misspelt id. */
export function noPedigreeFindings(
  { population, ancestry, rowOf, founders }: Material,
  families: GenotypedFamily[],
): Finding[] {
  const candidates = population.candidateIds.filter((id) => !founders.includes(id) && !ancestry.progeny.has(id));
  const plants = candidates.filter((id) => !ancestry.entries.has(id));
  if (plants.length === 0) return [];
  if (ancestry.entries.size === 0) {
    const family = families.find(({ rows }) => rows.includes(rowOf.get(plants[plants.length - 1]) ?? -1));
    return family === undefined ? [] : [assumedDescentFinding(plants, family)];
  }
  return [
    findingOf('no-pedigree', [], {
      title: `The pedigree leaves out ${plants.length} of the ${countOf(candidates.length, 'plant')} of the latest import`,
      explanation:
        'Their parents are assumed, so less can be checked and their haplotypes are less certain. If they should be ' +
        'in the pedigree, compare the spelling of their ids.',
      plants,
    }),
  ];
}
