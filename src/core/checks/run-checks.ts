import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { nameResolver } from '../text/names.ts';
import { gatherPopulation, type Population } from '../population/population.ts';
import type { Programme } from '../population/programme.ts';
import type { OnProgress } from '../text/progress.ts';
import { inferSelfingSteps } from '../inference/founders/selfing-steps.ts';
import { sparingTheGoal } from './report/actions.ts';
import { type AlleleTable, alleleTableOf, countCalls, withoutMarkers } from './calls/allele-table.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import { callRatesOf, LOWEST_CALL_RATE, rateOf } from './calls/call-rates.ts';
import { conflictsByMarker, conflictsOf, type FamilyConflicts, withoutRows } from './inheritance/conflicts.ts';
import {
  crossoverFindings,
  crossoversOf,
  type Singletons,
  singletonsOf,
  type PlantCrossovers,
} from './linkage/crossovers.ts';
import { distortionOf, segregationOf } from './linkage/distortion.ts';
import { duplicateFindings, repeatFindings } from './duplicates/duplicates.ts';
import { errorRateFindings } from './linkage/error-rates.ts';
import { f1Findings } from './parentage/f1-findings.ts';
import { familiesOf } from './inheritance/families.ts';
import { impossibleRateOf, type Material, UNPLACED } from './material.ts';
import { spreadOver } from './significance/sampling.ts';
import { familyFindings, selfingFindings } from './parentage/family-findings.ts';
import { type CheckReport, type Finding, FINDING_KINDS } from './finding.ts';
import { flipFinding } from './markers/flip-findings.ts';
import { flipsByInheritance } from './markers/flips.ts';
import { packGenotypes } from './calls/genotype-bits.ts';
import { type ImportedCalls, importedCallsOf } from './calls/imported-calls.ts';
import { flipsByLinkage, linkageVotes } from './markers/linkage-flips.ts';
import { FEWEST_SIBS_FOR_LINKAGE, orient, linkageGroupsOf } from './linkage/linkage-groups.ts';
import {
  doubtfulCallFindings,
  informativeMarkers,
  markerConflictsOf,
  uninformativeFindings,
  unreliableMarkerFindings,
} from './markers/marker-findings.ts';
import { fitsOf } from './parentage/misfits.ts';
import { type ParentSearch, parentSearchOf } from './parentage/parent-search.ts';
import {
  loopFinding,
  noPedigreeFindings,
  unknownFounderFindings,
  unknownParentFindings,
} from './parentage/pedigree-faults.ts';
import { ancestryOf, pedigreeLoops } from '../pedigree/ancestry.ts';
import { plantFindings } from './parentage/plant-findings.ts';
import { verdictsOf } from './parentage/verdicts.ts';
import { gametesFrom } from './inheritance/gametes.ts';
import { descentOf } from '../pedigree/descent.ts';

const LOWEST_ERROR_RATE = 0.001;

function foundersOf({ table }: Population, goal: Goal | null): string[] {
  const resolve = nameResolver(table.samples);
  const named = (goal === null ? [] : foundersOfGoal(goal)).map((name) => resolve(name) ?? name);
  return [...new Set([...named, ...(table.allelesNameFounders ? ['A', 'B'] : [])])];
}

function pedigreeFindings(
  material: Material,
  programme: Programme,
  loops: string[][],
  search: ParentSearch,
): Finding[] {
  const { population, rowOf, founders, errorRate } = material;
  const entries = new Map(population.pedigree.map((entry) => [entry.id, entry]));
  const known = new Set([...programme.batches.flatMap(({ table }) => table.samples), ...rowOf.keys(), ...founders]);
  return [
    ...loops.map((loop) => loopFinding(loop, entries, (id) => rowOf.get(id) ?? -1)),
    ...unknownFounderFindings(material),
    ...unknownParentFindings(population.pedigree, known, (parent, progeny) => {
      const mates = parentsOf(progeny[0]).filter((id) => id !== parent);
      const sibs = progeny.filter(
        (entry) => entry.parent1 === progeny[0].parent1 && entry.parent2 === progeny[0].parent2,
      );
      const rows = spreadOver(
        sibs.flatMap(({ id }) => rowOf.get(id) ?? []),
        12,
      );
      if (rows.length === 0) return undefined;
      const descent = descentOf(progeny[0]);
      const found = search({ rows, stated: mates, descent, impossibleRate: impossibleRateOf(errorRate) });
      const others = [...new Set(found)].filter((id) => !mates.includes(id));
      return others.length === 1 ? others[0] : undefined;
    }),
  ];
}

/** The checks that look along the chromosomes of each large family, once the plants that do not belong are left out. */
function checkWithinFamilies(
  material: Material,
  imported: ImportedCalls,
  conflicts: FamilyConflicts[],
): { findings: Finding[]; crossovers: PlantCrossovers[]; singletonsOfBatch: Map<number, Singletons[]> } {
  const each = conflicts
    .filter(({ family }) => family.rows.length >= FEWEST_SIBS_FOR_LINKAGE && !family.isF1)
    .map(({ family }) => {
      material.checkpoint();
      const counts = countCalls(material.calls, family.rows);
      const groups = material.mapped ? linkageGroupsOf(material, family, counts) : [];
      return {
        batch: material.population.batchOfSample[family.rows[0]],
        votes: groups.flatMap((group) => linkageVotes(material, family, group, orient(group))),
        crossovers: groups.length === 0 ? [] : crossoversOf(family, groups),
        singletons: groups.flatMap((group) => singletonsOf(material, family, group)),
        segregation: segregationOf(material, family, counts),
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
  const singletonsOfBatch = new Map(
    [...Map.groupBy(each, ({ batch }) => batch)].map(([batch, families]) => [
      batch,
      families.flatMap(({ singletons }) => singletons),
    ]),
  );
  return { findings, crossovers, singletonsOfBatch };
}

/** Without a map all markers stand at one place, which claims the least: no two plants are then unlikely alike. */
function withSomeMap(programme: Programme): Programme {
  if (programme.map.entries.length > 0) return programme;
  const markers = new Set(programme.batches.flatMap(({ table }) => table.markers));
  const entries = [...markers].map((marker) => ({ marker, chromosome: UNPLACED, positionCm: 0 }));
  return { ...programme, map: { ...programme.map, entries } };
}

/**
 * Every data check, in one pass. It needs only calls, and so runs where inference cannot: on a pedigree with
 * a loop, or before there is a goal. A goal adds the founders, by which plants with no pedigree are judged.
 */
export function runChecks(given: Programme, goal: Goal | null, onProgress?: OnProgress): CheckReport {
  let checkpoint = (): void => {};
  const begin = (fraction: number, stage: string): void => {
    checkpoint = (): void => onProgress?.(fraction, stage);
    checkpoint();
  };
  begin(0, 'Checking call rates');
  const programme = withSomeMap(given);
  const population = gatherPopulation(programme);
  const loops = pedigreeLoops(population.pedigree);
  const looped = new Set(loops.flat());
  const pedigree = population.pedigree.map((entry) =>
    looped.has(entry.id) ? { id: entry.id, parent1: null, parent2: null } : entry,
  );
  const selfedByInference = new Set(inferSelfingSteps(population).flatMap(({ plants }) => plants));
  const ancestry = ancestryOf(pedigree);
  const rowOf = new Map(population.table.samples.map((id, row) => [id, row]));
  const materialOf = (calls: AlleleTable): Material => ({
    population,
    calls,
    rowOf,
    ancestry,
    gametesOf: gametesFrom(calls, rowOf, ancestry),
    founders: foundersOf(population, goal),
    errorRate: Math.max(LOWEST_ERROR_RATE, population.errorRate),
    selfedByInference,
    mapped: programme === given,
    checkpoint: () => checkpoint(),
  });
  const conflictsIn = (material: Material): FamilyConflicts[] =>
    familiesOf(material).map((family) => conflictsOf(material, family));

  const asImported = materialOf(alleleTableOf(population.table));
  const rates = callRatesOf(asImported, programme);
  const called = rates.plants.map((plant) => plant.called);

  begin(0.25, 'Checking calls against the parents');
  const imported = importedCallsOf(asImported, programme);
  const allConflicts = conflictsIn(asImported);
  const flips = flipsByInheritance(asImported, allConflicts, imported);
  const material =
    flips.length === 0
      ? asImported
      : materialOf(
          withoutMarkers(
            asImported.calls,
            flips.map(({ marker }) => marker),
          ),
        );
  const conflicts = flips.length === 0 ? allConflicts : conflictsIn(material);
  const families = conflicts.map(({ family }) => family);
  checkpoint();
  const packed = packGenotypes(material.calls);
  checkpoint();
  const sparse = rates.plants.flatMap((plant, row) =>
    plant.called > 0 && rateOf(plant) < LOWEST_CALL_RATE ? row : [],
  );
  const search = parentSearchOf(material, packed, new Set(sparse));
  const fits = fitsOf(material, conflicts, called);
  const verdicts = verdictsOf(material, fits.plants, search);
  const misfits = new Set(fits.plants.filter((fit) => fit.misfit).map((fit) => fit.row));

  begin(0.55, 'Checking linkage');
  const within = checkWithinFamilies(
    material,
    imported,
    conflicts.map((each) => withoutRows(each, misfits)),
  );
  begin(0.8, 'Looking for duplicates');
  const informative = informativeMarkers(asImported);
  const ofFamilies = familyFindings(material, verdicts, families);
  const contradicted = new Set(ofFamilies.flatMap(({ kind, plants }) => (kind === 'parent-misfit' ? plants : [])));
  const findings = [
    ...pedigreeFindings(material, programme, loops, search),
    ...noPedigreeFindings(material, families),
    ...rates.findings,
    ...flips.map((flip) => flipFinding(material, imported, flip)),
    ...ofFamilies,
    ...plantFindings(
      material,
      verdicts.plants.filter(({ fit }) => !contradicted.has(population.table.samples[fit.row])),
      fits.plants,
    ),
    ...errorRateFindings(material, fits, within.singletonsOfBatch),
    ...f1Findings(material, fits.plants),
    ...selfingFindings(material, families),
    ...within.findings,
    ...duplicateFindings(material, packed, families, misfits),
    ...repeatFindings(material, programme.batches, called),
    ...uninformativeFindings(material, informative),
  ];

  const traced = allConflicts.filter(({ family }) => family.sides.flat().length > 0);
  const impossibleOfRow = new Map(
    traced.flatMap(({ family, ofPlant }) => family.rows.map((row, index) => [row, ofPlant[index].length])),
  );
  const impossibleOfMarker = conflictsByMarker(traced.flatMap(({ ofPlant }) => ofPlant));
  const crossoversOfRow = new Map(within.crossovers.map(({ row, crossovers }) => [row, crossovers]));
  return {
    findings: findings
      .map((finding) => sparingTheGoal(finding, goal))
      .sort((a, b) => FINDING_KINDS.indexOf(a.kind) - FINDING_KINDS.indexOf(b.kind)),
    plants: rates.plants
      .map((plant, row) => ({
        id: population.table.samples[row],
        callRate: rateOf(plant),
        heterozygosity: plant.heterozygous / Math.max(1, plant.called),
        impossibleCalls: impossibleOfRow.get(row) ?? null,
        crossovers: crossoversOfRow.get(row) ?? null,
      }))
      .filter((_, row) => population.batchOfSample[row] >= 0),
    markers: population.markers.map((entry, marker) => ({
      ...entry,
      callRate: rateOf(rates.markers[marker]),
      impossibleCalls: impossibleOfMarker.get(marker) ?? 0,
      informative: informative[marker],
    })),
  };
}
