import { listNames } from '../../genome/names.ts';
import { excludePlants, setParents } from './actions.ts';
import { callsSideBySide, witnessesOf } from './evidence.ts';
import { type Finding, findingOf } from './finding.ts';
import type { Material } from './material.ts';
import { countOf, describeParents } from './phrases.ts';
import type { Verdict } from './verdicts.ts';

function samePair(one: Verdict['parents'], other: Verdict['parents']): boolean {
  return one !== null && other !== null && JSON.stringify(one.toSorted()) === JSON.stringify(other.toSorted());
}

function titleOf(id: string, { fit, kind, parents }: Verdict): string {
  if (kind === 'impossible-calls') return `${id} does not fit ${fit.family.name}`;
  const likelier = parents === null ? (kind === 'self' ? 'a self' : 'an outcross') : describeParents(parents);
  return `${id} looks like ${likelier}, not ${fit.family.name}`;
}

function causeOf({ fit, kind, parents, left }: Verdict, partners: string[]): string {
  const better = parents === null ? '' : `As ${describeParents(parents)} it has ${left === 0 ? 'none' : left}. `;
  if (kind === 'self') {
    return parents === null
      ? 'It is homozygous for donor alleles, as after selfing. A pedigree would tell which plant was selfed.'
      : `${better}The flower was probably pollinated by its own plant.`;
  }
  if (kind === 'swap') {
    return partners.length > 0
      ? `${better}${listNames(partners)} ${partners.length === 1 ? 'shows' : 'show'} the reverse, so labels or samples were probably exchanged. If only the samples were, the calls belong to the other plant: sample both again.`
      : `${better}The seed, the label or the sample probably came from that family.`;
  }
  if (kind === 'outcross') {
    return parents === null
      ? 'Either parent alone fits, so it probably had stray pollen, or its DNA was mixed with another’s.'
      : `${better}It probably had stray pollen.`;
  }
  return fit.family.parents === null
    ? 'It carries alleles that the founders lack: it may be an outcross, an unrelated line or a poor sample.'
    : 'No known plants fit as its parents. It may be a foreign seed or a poor sample.';
}

export function plantFindings(material: Material, verdicts: Verdict[]): Finding[] {
  const idOf = ({ fit }: Verdict): string => material.calls.table.samples[fit.row];
  const swaps = verdicts.filter(({ kind }) => kind === 'swap');
  return verdicts.map((verdict) => {
    const { fit, kind, parents } = verdict;
    const id = idOf(verdict);
    const isReverse = (other: Verdict): boolean =>
      samePair(other.parents, fit.family.parents) && samePair(other.fit.family.parents, parents);
    const partners = kind === 'swap' ? swaps.filter(isReverse).map(idOf) : [];
    const named = [...(parents ?? [])].flatMap((parent) => parent ?? []);
    const record = parents === null ? [] : [setParents([id], parents, material.ancestry.entries)];
    const exclude = excludePlants([id]);
    return findingOf(fit.family.isF1 ? 'false-f1' : kind, [id], {
      title: titleOf(id, verdict),
      explanation:
        `${fit.impossible.length} of its ${countOf(fit.called, 'call')} cannot come from ${fit.family.name}, where ` +
        `errors explain about ${Math.max(1, Math.round((fit.rate * fit.called) / 2))}. ${causeOf(verdict, partners)}`,
      plants: [id],
      likelierParents: named.length === 2 ? [named[0], named[1]] : null,
      evidence: callsSideBySide(
        material,
        'impossible calls',
        [id, ...witnessesOf(material, fit.family), ...named],
        fit.impossible,
      ),
      // A swapped sample's calls may belong to another plant, so that crossing by them is unsafe whatever its parents.
      actions: named.length === 2 && kind !== 'swap' ? [...record, exclude] : [exclude, ...record],
    });
  });
}
