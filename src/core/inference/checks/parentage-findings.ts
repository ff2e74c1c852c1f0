import { listNames } from '../../genome/names.ts';
import { excludePlants, setParents } from './actions.ts';
import { conflictsByMarker } from './conflicts.ts';
import { callsSideBySide, witnessesOf } from './evidence.ts';
import type { Family } from './families.ts';
import type { Material } from './material.ts';
import { spreadOver } from './sampling.ts';
import { type Finding, findingOf } from './finding.ts';
import type { Fits } from './misfits.ts';
import { countOf, describeParents, nameOrCount, percent } from './phrases.ts';
import { selfingStepsOf } from './selfing.ts';
import { median } from './significance.ts';
import { type FamilyVerdict, statedParentsOf, type Verdict } from './verdicts.ts';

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

function familyCause({ family, parents }: FamilyVerdict): string {
  if (parents !== null) return `They fit ${describeParents(parents)}.`;
  return family.parents === null
    ? 'A founder may be missing from the goal, or a founder’s sample may not be the line that was used.'
    : 'No known plants fit better. A parent’s sample may not be the plant that was crossed, or that parent may be a mixed line.';
}

export function familyFinding(material: Material, verdict: FamilyVerdict): Finding {
  const { family, misfits, parents, moved } = verdict;
  const idOf = ({ row }: { row: number }): string => material.calls.table.samples[row];
  const ids = misfits.map(idOf);
  const typical = median(misfits.map((fit) => fit.impossible.length));
  const common = [...conflictsByMarker(misfits.map((fit) => fit.impossible))]
    .sort((a, b) => b[1] - a[1])
    .slice(0, typical)
    .map(([marker]) => marker)
    .sort((a, b) => a - b);
  const shown = [...spreadOver(ids, 2), ...witnessesOf(material, family), ...(parents ?? [])];
  return findingOf('family-misfit', family.key, {
    title: `${ids.length} of ${countOf(family.rows.length, 'plant')} do not fit ${family.name}`,
    explanation:
      `Each has about ${typical} impossible calls, mostly at the same markers, so the fault lies with the stated ` +
      `parents and not with the plants’ calls. ${familyCause(verdict)}`,
    plants: ids,
    likelierParents: parents,
    evidence: callsSideBySide(material, 'markers where most of them conflict', shown, common),
    actions: [
      ...(parents === null ? [] : [setParents(moved.map(idOf), parents, material.ancestry.entries)]),
      excludePlants(ids),
    ],
  });
}

export function errorRateFindings({ population }: Material, { noisyBatches }: Fits): Finding[] {
  return noisyBatches.map(({ batch, typicalRate }) =>
    findingOf('error-rate', [population.batchNames[batch]], {
      title: `${population.batchNames[batch]} has more wrong calls than the error rate allows for`,
      explanation:
        `In a typical plant ${percent(typicalRate)} of calls cannot come from its parents, and the error rate is set ` +
        `to ${percent(population.errorRate)}. Raise it to about ${percent(typicalRate)}, so that the ranking ` +
        'trusts single calls less. Until then, plants are reported only if they are much worse than this.',
    }),
  );
}

/** Inference finds the selfing of a cross of lines by itself. Any other has to be stated, or the ranking is misled. */
function unstatedSelfingFinding(material: Material, family: Family): Finding {
  const ids = family.rows.map((row) => material.calls.table.samples[row]);
  const selfings = selfingStepsOf(material, family.rows, family.gametes);
  const [parent1, parent2] = family.parents ?? [null, null];
  const steps = countOf(selfings, 'selfing step');
  return findingOf('unstated-selfing', family.key, {
    title: `${nameOrCount(ids, 'plant')} of ${family.name} ${ids.length === 1 ? 'looks' : 'look'} selfed after the cross`,
    explanation:
      'The calls are homozygous where direct progeny could not be, yet hold both parents in even shares. The ' +
      `heterozygosity that is left points to ${steps}.`,
    plants: ids,
    actions: [
      {
        kind: 'set-parents',
        label: `Record ${steps}`,
        corrections: ids.map((id) => ({ kind: 'set-parents', entry: { id, parent1, parent2, selfings } })),
      },
      excludePlants(ids),
    ],
  });
}

export function selfingFindings(material: Material, families: Family[]): Finding[] {
  const isKnown = (family: Family): boolean =>
    material.selfedByInference.has(material.calls.table.samples[family.rows[0]]);
  const selfed = families.filter((family) => family.selfingInferred && isKnown(family));
  const unstated = families
    .filter((family) => family.selfingInferred && !isKnown(family))
    .map((family) => unstatedSelfingFinding(material, family));
  if (selfed.length === 0) return unstated;
  return [
    ...unstated,
    findingOf('selfed-families', [], {
      title: `${countOf(selfed.length, 'family', 'families')} entered as a cross ${selfed.length === 1 ? 'was' : 'were'} selfed after it`,
      explanation:
        'Most of their plants are homozygous where direct progeny could not be, and hold both parents in even ' +
        'shares. They are checked and ranked as F2 or later plants of the stated cross.',
      evidence: {
        caption: 'The families',
        columns: ['Parents', 'Plants', 'First plant'],
        rows: selfed.map((family) => [
          statedParentsOf(family).join(' × '),
          String(family.rows.length),
          material.calls.table.samples[family.rows[0]],
        ]),
      },
    }),
  ];
}
