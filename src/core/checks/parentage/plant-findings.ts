import { listNames } from '../../text/names.ts';
import { excludePlants, setParents } from '../report/actions.ts';
import { callsSideBySide, genotypedParentsOf } from '../report/evidence.ts';
import { type Finding, findingOf } from '../finding.ts';
import type { Material } from '../material.ts';
import type { Fit } from './misfits.ts';
import { describeParents } from '../../pedigree/descent.ts';
import { countOf } from '../../text/numbers.ts';
import type { Verdict } from './verdicts.ts';

const FEWEST_PROGENY_TO_BEAR_OUT = 5;
/** Progeny that were typed only at the genes fit almost any parent. */
const FEWEST_MARKERS_TO_BEAR_OUT = 20;

function samePair(one: Verdict['parents'], other: Verdict['parents']): boolean {
  return one !== null && other !== null && JSON.stringify(one.toSorted()) === JSON.stringify(other.toSorted());
}

function titleOf(id: string, { fit, kind, parents }: Verdict): string {
  if (kind === 'impossible-calls') return `${id} does not fit ${fit.family.name}`;
  const likelier = parents === null ? (kind === 'self' ? 'a self' : 'an outcross') : describeParents(parents);
  return `${id} looks like ${likelier}, not ${fit.family.name}`;
}

function causeOf({ fit, kind, parents, left }: Verdict, partners: string[], wasMade: boolean): string {
  const better = parents === null ? '' : `As ${describeParents(parents)} it has ${left === 0 ? 'none' : left}. `;
  if (kind === 'self') {
    return parents === null
      ? 'It is homozygous for donor alleles, as after selfing. A pedigree would tell which plant was selfed.'
      : `${better}The flower was probably pollinated by its own plant.`;
  }
  if (kind === 'swap') {
    return partners.length > 0
      ? `${better}${listNames(partners)} ${partners.length === 1 ? 'shows' : 'show'} the reverse, so labels or samples were probably exchanged. If only the samples were, the calls belong to the other plant: sample both again.`
      : `${better}${wasMade ? 'The seed, the label or the sample probably came from that family.' : 'No such cross is recorded, so the seed or the sample probably came from elsewhere.'}`;
  }
  if (kind === 'outcross') {
    return parents === null
      ? 'Either parent alone fits, so it probably had stray pollen, or its DNA was mixed with another’s.'
      : `${better}It probably had stray pollen.`;
  }
  return fit.family.parents === null
    ? 'It carries alleles that the founders lack: it may be an outcross, an unrelated line or a poor sample.'
    : 'No known plants fit as its parents. It may be a foreign seed, a mixed-up sample or a poor one.';
}

/** A parent whose progeny fit its calls was sampled rightly, and it is its own pedigree that is wrong. */
function progenyBearingOut(
  id: string,
  { ancestry, rowOf, coverage }: Material,
  fitOfRow: ReadonlyMap<number, Fit>,
): number {
  const needed = Math.min(FEWEST_MARKERS_TO_BEAR_OUT, coverage.counts[rowOf.get(id) ?? -1] / 2);
  const fits = (ancestry.progeny.get(id) ?? [])
    .flatMap((child) => fitOfRow.get(rowOf.get(child) ?? -1) ?? [])
    .filter(({ row }) => coverage.counts[row] >= needed);
  const fitting = fits.filter(({ misfit, called }) => !misfit && called > 0).length;
  return fitting >= Math.max(FEWEST_PROGENY_TO_BEAR_OUT, 0.8 * fits.length) ? fitting : 0;
}

export function plantFindings(material: Material, verdicts: Verdict[], fits: Fit[]): Finding[] {
  const fitOfRow = new Map(fits.map((fit) => [fit.row, fit]));
  const families = [...new Set(fits.map(({ family }) => family))];
  const idOf = ({ fit }: Verdict): string => material.calls.table.samples[fit.row];
  const swaps = verdicts.filter(({ kind }) => kind === 'swap');
  return verdicts.map((verdict) => {
    const { fit, kind, parents } = verdict;
    const id = idOf(verdict);
    const isReverse = (other: Verdict): boolean =>
      samePair(other.parents, fit.family.parents) && samePair(other.fit.family.parents, parents);
    const partners = kind === 'swap' ? swaps.filter(isReverse).map(idOf) : [];
    const named = [...(parents ?? [])].flatMap((parent) => parent ?? []);
    const wasMade = families.some((family) => samePair(family.parents, parents));
    const progeny = progenyBearingOut(id, material, fitOfRow);
    const recorded: Verdict['parents'] = parents ?? (progeny > 0 ? [null, null] : null);
    const record = recorded === null ? [] : [setParents([id], recorded, material.ancestry.entries)];
    const exclude = excludePlants([id]);
    return findingOf(fit.family.isF1 ? 'false-f1' : kind, [id], {
      title: titleOf(id, verdict),
      explanation:
        `${fit.impossible.length} of its ${countOf(fit.called, 'call')} cannot come from ${fit.family.name}, where ` +
        `errors explain about ${Math.max(1, Math.round((fit.rate * fit.called) / 2))}. ${causeOf(verdict, partners, wasMade)}` +
        (progeny > 0
          ? ` Its ${progeny} progeny fit its calls, so it is the plant that was crossed, and excluding it would lose what it shows of them.`
          : ''),
      plants: [id],
      likelierParents: named.length === 2 ? [named[0], named[1]] : null,
      evidence: callsSideBySide(
        material,
        'impossible calls',
        [id, ...genotypedParentsOf(material, fit.family), ...named],
        fit.impossible,
      ),
      // A swapped sample's calls may belong to another plant, so that crossing by them is unsafe whatever its parents.
      actions: progeny > 0 || (named.length === 2 && kind !== 'swap') ? [...record, exclude] : [exclude, ...record],
    });
  });
}
