import { excludePlants, setParents } from '../report/actions.ts';
import { conflictsByMarker } from '../inheritance/conflicts.ts';
import { callsSideBySide, genotypedParentsOf } from '../report/evidence.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import { type Finding, findingOf } from '../finding.ts';
import { impossibleSlots, markersMarked } from '../inheritance/mendelian.ts';
import type { Material } from '../material.ts';
import type { Fit } from './misfits.ts';
import { nameOrCount } from '../report/phrases.ts';
import { describeParents } from '../../pedigree/descent.ts';
import { countOf } from '../../text/numbers.ts';
import { spreadOver } from '../../inference/significance/sampling.ts';
import { selfingStepsOf } from '../inheritance/selfing.ts';
import { median } from '../../inference/significance/significance.ts';
import { explains, type FamilyVerdict, statedParentsOf, type Verdicts } from './verdicts.ts';

function familyCause({ family, parents }: FamilyVerdict): string {
  if (parents !== null) return `They fit ${describeParents(parents)}.`;
  return family.parents === null
    ? 'A founder may be missing from the goal, or a founder’s sample may not be the line that was used.'
    : 'No known plants fit better. A parent’s sample may not be the plant that was crossed, or that parent may be a mixed line.';
}

function familyFinding(material: Material, verdict: FamilyVerdict): Finding {
  const { family, misfits, parents, moved } = verdict;
  const idOf = ({ row }: { row: number }): string => material.calls.table.samples[row];
  const ids = misfits.map(idOf);
  const typical = median(misfits.map((fit) => fit.impossible.length));
  const common = [...conflictsByMarker(misfits.map((fit) => fit.impossible))]
    .sort((a, b) => b[1] - a[1])
    .slice(0, typical)
    .map(([marker]) => marker)
    .sort((a, b) => a - b);
  const shown = [...spreadOver(ids, 2), ...genotypedParentsOf(material, family), ...(parents ?? [])];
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

const FEWEST_FAMILIES_AGAINST_A_PARENT = 3;

function parentFinding(parent: string, verdicts: FamilyVerdict[], families: number, own: Fit | undefined): Finding {
  return findingOf('parent-misfit', [parent], {
    title:
      own === undefined
        ? `${verdicts.length} of the ${families} families of ${parent} do not fit it`
        : `${parent} fits neither its parents nor its progeny`,
    explanation:
      (own === undefined
        ? `Whatever the other parent, its progeny have calls that ${parent} cannot give. `
        : `${own.impossible.length} of its calls cannot come from ${own.family.name}, and its progeny have calls that it cannot give. `) +
      'Its sample is probably not the plant that was crossed, or it is a mixed line. If you exclude it, it stays in ' +
      'the pedigree and its progeny show what it was.',
    plants: [parent],
    evidence: {
      caption: 'The families',
      columns: ['Cross', 'Plants that do not fit', 'Impossible calls in each'],
      rows: verdicts.map(({ family, misfits }) => [
        family.name,
        `${misfits.length} of ${family.rows.length}`,
        `about ${median(misfits.map((fit) => fit.impossible.length))}`,
      ]),
    },
    actions: [excludePlants([parent])],
  });
}

/** Whether a family would fit if this parent's calls were set aside, and only its own parents' spoke for it. */
function fitsWithoutCallsOf(
  { ancestry, gametesOf, calls }: Material,
  parent: string,
  { family, misfits }: FamilyVerdict,
): boolean {
  const entry = ancestry.entries.get(parent);
  const [one, other] = [entry?.parent1 ?? null, entry?.parent2 ?? null].map((id) => gametesOf(id).alleles);
  const inherited = one.map((alleles, marker) => alleles | other[marker]);
  const [first, second] = family.gametes.map(({ alleles }, side) =>
    family.parents?.[side] === parent ? inherited : alleles,
  );
  const impossible = impossibleSlots(calls, first, second, family.descent);
  return (
    2 * misfits.filter((fit) => explains(fit, markersMarked(calls, fit.row, impossible).length)).length > misfits.length
  );
}

/** Families that fail through one parent make one finding, and each other family its own. */
export function familyFindings(
  material: Material,
  { plants, families: verdicts }: Verdicts,
  families: GenotypedFamily[],
): Finding[] {
  const ownMisfit = new Map(plants.map(({ fit }) => [material.calls.table.samples[fit.row], fit]));
  const left = new Set(verdicts);
  const against = (parent: string): FamilyVerdict[] =>
    [...left].filter(({ family, parents }) => statedParentsOf(family).includes(parent) && !parents?.includes(parent));
  const suspects = [...new Set(verdicts.flatMap(({ family }) => statedParentsOf(family)))]
    .filter((parent) => material.rowOf.has(parent))
    .map((parent) => ({ parent, all: families.filter((family) => statedParentsOf(family).includes(parent)).length }))
    .sort((a, b) => against(b.parent).length / b.all - against(a.parent).length / a.all);
  const ofParents = suspects.flatMap(({ parent, all }) => {
    const failing = against(parent).filter((verdict) => fitsWithoutCallsOf(material, parent, verdict));
    const own = ownMisfit.get(parent);
    const needed = own === undefined ? Math.max(FEWEST_FAMILIES_AGAINST_A_PARENT, (2 * all) / 3) : all / 2;
    if (failing.length < needed) return [];
    for (const verdict of failing) left.delete(verdict);
    return parentFinding(parent, failing, all, own);
  });
  return [...ofParents, ...[...left].map((verdict) => familyFinding(material, verdict))];
}

/** Inference finds the selfing of a cross of lines by itself. Any other has to be stated, or the ranking is misled. */
function unstatedSelfingFinding(material: Material, family: GenotypedFamily): Finding {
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

export function selfingFindings(material: Material, families: GenotypedFamily[]): Finding[] {
  const isKnown = (family: GenotypedFamily): boolean =>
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
