import { listNames } from '../../text/names.ts';
import { excludeMarkers } from '../report/actions.ts';
import { isSingle } from '../calls/allele-table.ts';
import { calledByMarker, conflictsByMarker, type FamilyConflicts, sharedConflicts } from '../inheritance/conflicts.ts';
import type { Singletons } from '../linkage/crossovers.ts';
import type { Segregation } from '../linkage/distortion.ts';
import { callText, genotypedParentsOf } from '../report/evidence.ts';
import type { GenotypedFamily } from '../inheritance/families.ts';
import { impossibleRateOf, type Material } from '../material.ts';
import { type Finding, findingOf } from '../finding.ts';
import { countOf } from '../../text/numbers.ts';
import { alarmThreshold, binomialTail, median } from '../../inference/significance/significance.ts';
import { testedByMarker, testedInChosen } from '../calls/coverage.ts';

/** A marker at which a family contradicts its parents' calls. */
export interface DoubtfulCall {
  family: GenotypedFamily;
  marker: number;
  observation: string;
}

export interface MarkerConflicts {
  doubtful: DoubtfulCall[];
  /** By marker: impossible calls that no wrong call of a parent explains, and the calls that they are among. */
  scattered: Int32Array;
  called: Int32Array;
}

const FEWEST_SIBS_TO_TELL = 12;

export function markerConflictsOf(material: Material, conflicts: FamilyConflicts[]): MarkerConflicts {
  const scattered = new Int32Array(material.calls.width);
  const doubtful = conflicts.flatMap((each) => {
    const shared = sharedConflicts(material, each);
    // A sib or two may conflict through a parent's error as well, so a family too small to tell counts once.
    const tested = testedByMarker(material.coverage, each.family.rows);
    for (const [marker, count] of conflictsByMarker(each.ofPlant))
      scattered[marker] += shared.has(marker) ? 0 : tested[marker] < FEWEST_SIBS_TO_TELL ? 1 : count;
    return [...shared].map(([marker, count]) => ({
      family: each.family,
      marker,
      observation: `${count} of ${tested[marker]} plants conflict`,
    }));
  });
  return {
    doubtful,
    scattered,
    called: calledByMarker(
      material,
      conflicts.flatMap(({ family }) => family.rows),
    ),
  };
}

/** Whether one founder's wrong call, seen once in each of its many small families, could be all there is to it. */
function blamedOnOneParent(material: Material, conflicts: FamilyConflicts[], marker: number): boolean {
  const troubled = conflicts.filter(({ ofPlant }) => ofPlant.some((markers) => markers.includes(marker)));
  if (troubled.length < 2) return false;
  // Plants that were chosen for a second stage do not show a parent's error in Mendel's ratios either.
  const cannotTell = ({ rows }: GenotypedFamily): boolean =>
    rows.length < FEWEST_SIBS_TO_TELL || testedInChosen(material.coverage, rows)[marker] === 1;
  const blame = Map.groupBy(
    troubled.flatMap(({ family }) => (cannotTell(family) ? genotypedParentsOf(material, family) : [])),
    (id) => id,
  );
  return [...blame.values()].some((families) => families.length >= 0.7 * troubled.length);
}

export function unreliableMarkerFindings(
  material: Material,
  conflicts: FamilyConflicts[],
  { scattered, called }: MarkerConflicts,
  singletons: Singletons[],
): Finding[] {
  const { markers } = material.calls.table;
  const typical = median(markers.map((_, marker) => scattered[marker] / Math.max(1, called[marker])));
  const rate = impossibleRateOf(Math.max(material.errorRate, typical));
  const lone = markers.map(() => ({ lone: 0, compared: 0, expected: 0 }));
  for (const each of singletons)
    for (const key of ['lone', 'compared', 'expected'] as const) lone[each.marker][key] += each[key];
  const typicalExcess = Math.max(
    1,
    2 * median(lone.filter(({ compared }) => compared > 0).map((each) => each.lone / each.expected)),
  );
  const byInheritance = markers.map((_, marker) => binomialTail(scattered[marker], called[marker], rate));
  const byLinkage = lone.map((each) =>
    binomialTail(each.lone, each.compared, (typicalExcess * each.expected) / Math.max(1, each.compared)),
  );
  const threshold = alarmThreshold([...byInheritance, ...byLinkage]);
  return markers.flatMap((name, marker) => {
    const reasons = [
      ...(byInheritance[marker] <= threshold && !blamedOnOneParent(material, conflicts, marker)
        ? [
            `${scattered[marker]} of its ${countOf(called[marker], 'call')} cannot come from the parents, scattered as no wrong call of a parent would leave them.`,
          ]
        : []),
      ...(byLinkage[marker] <= threshold
        ? [
            `In ${lone[marker].lone} of ${countOf(lone[marker].compared, 'plant')} it differs from the markers on both sides, where errors and double crossovers explain at most about ${Math.ceil(lone[marker].expected)}.`,
          ]
        : []),
    ];
    if (reasons.length === 0) return [];
    return findingOf('unreliable-marker', [name], {
      title: `${name} ${byInheritance[marker] <= threshold ? 'is often called wrongly' : 'disagrees with its neighbours'}`,
      explanation: `${reasons.join(' ')} The assay may be poor${byLinkage[marker] <= threshold ? ', or the marker may lie elsewhere than the map says' : ''}.`,
      markers: [name],
      actions: [excludeMarkers([name])],
    });
  });
}

export function doubtfulCallFindings(
  material: Material,
  conflicting: DoubtfulCall[],
  unsegregating: Segregation[],
): Finding[] {
  const doubtful = [
    ...conflicting,
    ...unsegregating.map(({ family, marker }) => ({ family, marker, observation: 'an expected genotype is absent' })),
  ].sort((a, b) => a.marker - b.marker);
  if (doubtful.length === 0) return [];
  const markers = [...new Set(doubtful.map(({ marker }) => material.calls.table.markers[marker]))];
  return [
    findingOf('doubtful-parent-calls', [], {
      title: `Progeny contradict a parent’s call at ${countOf(markers.length, 'marker')}`,
      explanation:
        'Any lab makes some wrong calls in parents, and inference corrects them from the family. Where a parent has ' +
        'no call, it is its ancestors’ that are contradicted. One at a target is worth a retest. If you imported only carriers, the target itself shows here.',
      markers,
      evidence: {
        caption: 'What each family shows',
        columns: ['Marker', 'Family', 'Parents’ calls', 'In the progeny'],
        rows: doubtful.map(({ family, marker, observation }) => [
          material.calls.table.markers[marker],
          family.name,
          genotypedParentsOf(material, family)
            .map((id) => `${id} ${callText(material, id, marker)}`)
            .join(', '),
          observation,
        ]),
      },
    }),
  ];
}

/**
 * By marker, whether it can tell founders apart: the founders differ, or, where they are not all called, the plants do.
 */
export function informativeMarkers({ calls, gametesOf, founders, errorRate }: Material): boolean[] {
  const sets = founders.map((id) => gametesOf(id).alleles);
  return calls.table.markers.map((_, marker) => {
    const counts = [...calls.plantsWithCall.subarray(calls.firstSlot[marker] + 1, calls.firstSlot[marker + 1])];
    const called = counts.reduce((sum, count) => sum + count, 0);
    const withOtherAllele = counts.reduce(
      (sum, count, index) => sum + (calls.alleles[calls.firstSlot[marker] + 1 + index] > 1 ? count : 0),
      0,
    );
    const foundersAlike = sets.length > 1 && isSingle(sets.reduce((set, each) => set | each[marker], 0));
    // Plants that plainly segregate outweigh the founders' calls.
    return foundersAlike ? binomialTail(withOtherAllele, called, errorRate) < 1e-6 : withOtherAllele > 0;
  });
}

export function uninformativeFindings(
  { calls, founders, population, mapped, rowOf }: Material,
  informative: boolean[],
): Finding[] {
  const markers = calls.table.markers.filter((_, marker) => !informative[marker]);
  const byFounders = founders.length > 1 && founders.every((id) => rowOf.has(id));
  const unmappedMarkers = mapped ? population.unmappedMarkers : calls.table.markers;
  const findings = [
    findingOf('uninformative-markers', [], {
      title: `${markers.length.toLocaleString('en')} of ${countOf(informative.length, 'marker')} ${markers.length === 1 ? 'is' : 'are'} uninformative`,
      explanation:
        `${byFounders ? `${listNames(founders)} have` : 'All plants have'} the same allele there, so the ` +
        'calls say nothing of origin. They do no harm and help to spot outcrosses, but the lab need not run them again.',
      markers,
      actions: [excludeMarkers(markers)],
    }),
    findingOf('unmapped-markers', [], {
      title: `${countOf(unmappedMarkers.length, 'marker')} with calls ${unmappedMarkers.length === 1 ? 'is' : 'are'} not on the map`,
      explanation: mapped
        ? 'Without a position they are neither checked nor used. Import a map that has them to use them.'
        : 'There is no map yet, so crossovers, linkage and duplicates among sibs are not checked.',
      markers: unmappedMarkers,
    }),
  ];
  return findings.filter((finding) => finding.markers.length > 0);
}
