import { countCalls } from './calls/allele-table.ts';
import type { FamilyConflicts } from './inheritance/conflicts.ts';
import { crossoverFindings, crossoversOf, singletonsOf, type PlantCrossovers } from './linkage/crossovers.ts';
import { distortionOf, segregationOf } from './linkage/distortion.ts';
import type { Material } from './material.ts';
import type { Finding } from './finding.ts';
import { flipFinding } from './markers/flip-findings.ts';
import type { ImportedCalls } from './calls/imported-calls.ts';
import { flipsByLinkage, linkageVotes } from './markers/linkage-flips.ts';
import { FEWEST_SIBS_FOR_LINKAGE, orient, linkageGroupsOf } from './linkage/linkage-groups.ts';
import { doubtfulCallFindings, markerConflictsOf, unreliableMarkerFindings } from './markers/marker-findings.ts';
import { testedInChosen } from './calls/coverage.ts';

/** The checks that look along the chromosomes of each large family, once the plants that do not belong are left out. */
export function checkWithinFamilies(
  material: Material,
  imported: ImportedCalls,
  conflicts: FamilyConflicts[],
): { findings: Finding[]; crossovers: PlantCrossovers[] } {
  const each = conflicts
    .filter(({ family }) => family.rows.length >= FEWEST_SIBS_FOR_LINKAGE && !family.isF1)
    .map(({ family }) => {
      material.checkpoint();
      const counts = countCalls(material.calls, family.rows);
      const inChosen = testedInChosen(material.coverage, family.rows);
      const groups = material.mapped ? linkageGroupsOf(material, family, counts) : [];
      return {
        votes: groups.flatMap((group) => linkageVotes(material, family, group, orient(group), inChosen)),
        crossovers: groups.length === 0 ? [] : crossoversOf(material, family, groups),
        singletons: groups.flatMap((group) => singletonsOf(material, family, group, inChosen)),
        segregation: segregationOf(material, family, counts).filter(({ marker }) => inChosen[marker] === 0),
      };
    });
  const flips = flipsByLinkage(
    material,
    imported,
    each.flatMap(({ votes }) => votes),
  );
  const crossovers = each.flatMap((family) => family.crossovers);
  const distortion = distortionOf(
    material,
    each.flatMap(({ segregation }) => segregation),
  );
  const markerConflicts = markerConflictsOf(material, conflicts);
  const findings = [
    ...flips.map((flip) => flipFinding(material, imported, flip)),
    ...crossoverFindings(material, crossovers),
    ...unreliableMarkerFindings(
      material,
      conflicts,
      markerConflicts,
      each.flatMap(({ singletons }) => singletons),
    ),
    ...doubtfulCallFindings(material, markerConflicts.doubtful, distortion.unsegregating),
    ...distortion.findings,
  ];
  return { findings, crossovers };
}
