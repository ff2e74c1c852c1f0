import { foundersOfGoal, type Goal } from '../goal/goal.ts';
import { nameResolver } from '../text/names.ts';
import { gatherPopulation, type Population } from '../population/population.ts';
import { highestRates, isUnusual, USUAL_RATES } from '../population/error-rates.ts';
import type { Programme } from '../population/programme.ts';
import type { OnProgress } from '../text/progress.ts';
import { allowingForUndercalls } from './calls/undercalls.ts';
import { learntForChecks } from './learnt.ts';
import { sparingTheGoal } from './report/actions.ts';
import { type AlleleTable, alleleTableOf, withoutMarkers } from './calls/allele-table.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import { callRatesOf, LOWEST_CALL_RATE, rateOf } from './calls/call-rates.ts';
import { conflictsByMarker, conflictsOf, type FamilyConflicts, withoutRows } from './inheritance/conflicts.ts';
import { duplicateFindings } from './duplicates/duplicates.ts';
import { errorRateFindings } from './linkage/error-rates.ts';
import { f1Findings } from './parentage/f1-findings.ts';
import { familiesOf } from './inheritance/families.ts';
import { impossibleRateOf, LOWEST_ERROR_RATE, type Material, UNPLACED } from './material.ts';
import { spreadOver } from '../inference/significance/sampling.ts';
import { familyFindings, selfingFindings } from './parentage/family-findings.ts';
import { type CheckReport, type Finding, FINDING_KINDS } from './finding.ts';
import { flipFinding } from './markers/flip-findings.ts';
import { type Flip, flipsByInheritance } from './markers/flips.ts';
import { packGenotypes } from './calls/genotype-bits.ts';
import { type ImportedCalls, importedCallsOf } from './calls/imported-calls.ts';
import { informativeMarkers, uninformativeFindings } from './markers/marker-findings.ts';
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
import { bestTested, coverageOf } from './calls/coverage.ts';
import { repeatFindings } from './duplicates/repeats.ts';
import { founderSampleFinding, founderSamples } from './duplicates/founder-samples.ts';
import { checkWithinFamilies } from './within-families.ts';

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
        bestTested(
          material.coverage,
          sibs.flatMap(({ id }) => rowOf.get(id) ?? []),
          1,
        ),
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

const FEWEST_FLIPS_FOR_A_WRONG_PARENT = 4;

/** A backcross to another line than the stated one looks flipped wherever the two differ, so that is tried first. */
function flipsIn(material: Material, conflicts: FamilyConflicts[], imported: ImportedCalls, called: number[]): Flip[] {
  const flips = flipsByInheritance(material, conflicts, imported);
  if (flips.length < FEWEST_FLIPS_FOR_A_WRONG_PARENT) return flips;
  const search = parentSearchOf(material, packGenotypes(material.calls), new Set());
  const { families } = verdictsOf(material, fitsOf(material, conflicts, called), search);
  const traced = new Set(families.flatMap(({ family, parents }) => (parents === null ? [] : family)));
  const others = conflicts.filter(({ family }) => !traced.has(family));
  return traced.size === 0 ? flips : flipsByInheritance(material, others, imported);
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
  const gathered = gatherPopulation(programme);
  const loops = pedigreeLoops(gathered.pedigree);
  const looped = new Set(loops.flat());
  const pedigree = gathered.pedigree.map((entry) =>
    looped.has(entry.id) ? { id: entry.id, parent1: null, parent2: null } : entry,
  );
  const [founders, mapped] = [foundersOf(gathered, goal), programme === given];
  const learnt = learntForChecks({ ...gathered, pedigree }, mapped, founders, goal);
  const estimates = learnt?.population.errorRates ?? gathered.errorRates.map(() => USUAL_RATES);
  // A stated rate that is too low has an alarm of its own, and must not bring one for every plant.
  const allowed = estimates.map((rates, batch) =>
    gathered.errorRate === null || isUnusual(rates) ? rates : gathered.errorRates[batch],
  );
  const population = { ...gathered, errorRates: allowed };
  const highest = highestRates(population);
  const selfedByInference = new Set(learnt?.selfedFamilies.flatMap(({ plants }) => plants));
  const ancestry = ancestryOf(pedigree);
  const rowOf = new Map(population.table.samples.map((id, row) => [id, row]));
  const coverage = coverageOf(population);
  const asCalled = alleleTableOf(population.table);
  const materialOf = (calls: AlleleTable): Material => ({
    population,
    calls,
    coverage,
    rowOf,
    ancestry,
    gametesOf: gametesFrom(calls, rowOf, ancestry),
    founders,
    asCalled,
    undercallRate: highest.heterozygoteAsHomozygote,
    errorRate: Math.max(LOWEST_ERROR_RATE, highest.wrong),
    selfedByInference,
    mapped,
    checkpoint: () => checkpoint(),
  });
  const conflictsIn = (material: Material): FamilyConflicts[] =>
    familiesOf(material).map((family) => conflictsOf(material, family));

  const asImported = materialOf(
    learnt !== null && highest.heterozygoteAsHomozygote > 0 ? allowingForUndercalls(learnt) : asCalled,
  );
  const rates = callRatesOf(materialOf(asCalled));
  const called = rates.plants.map((plant) => plant.called);

  begin(0.25, 'Checking calls against the parents');
  const imported = importedCallsOf(asImported, programme);
  const allConflicts = conflictsIn(asImported);
  const flips = flipsIn(asImported, allConflicts, imported, called);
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
  const leftBehind = new Set(
    families.flatMap(({ rows }) => [...new Set(rows).difference(new Set(bestTested(coverage, rows, 1)))]),
  );
  const sparse = rates.plants.flatMap((plant, row) =>
    plant.called > 0 && (rateOf(plant) < LOWEST_CALL_RATE || leftBehind.has(row)) ? row : [],
  );
  const search = parentSearchOf(material, packed, new Set(sparse));
  const fits = fitsOf(material, conflicts, called);
  const verdicts = verdictsOf(material, fits, search);
  const misfits = new Set(fits.filter((fit) => fit.misfit).map((fit) => fit.row));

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
      fits,
    ),
    ...errorRateFindings(gathered, estimates),
    ...(learnt?.segments ?? []),
    ...f1Findings(material, fits),
    ...selfingFindings(material, families),
    ...within.findings,
    ...duplicateFindings(material, packed, families, misfits),
    ...repeatFindings(material, programme.batches, called),
    ...uninformativeFindings(material, informative),
  ];

  // A plant that fails its parents or duplicates one has its finding already.
  const reported = new Set(findings.flatMap(({ severity, plants }) => (severity === 'alarm' ? plants : [])));
  const controls = founderSamples(population, material.founders).filter(({ plant }) => !reported.has(plant));
  findings.push(...controls.map(founderSampleFinding));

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
        tested: plant.assayed,
        callRate: rateOf(plant),
        heterozygosity: plant.heterozygous / Math.max(1, plant.called),
        impossibleCalls: impossibleOfRow.get(row) ?? null,
        crossovers: crossoversOfRow.get(row) ?? null,
      }))
      .filter((_, row) => population.batchOfSample[row] >= 0),
    markers: population.markers.map((entry, marker) => ({
      ...entry,
      tested: rates.markers[marker].assayed,
      callRate: rateOf(rates.markers[marker]),
      impossibleCalls: impossibleOfMarker.get(marker) ?? 0,
      informative: informative[marker],
    })),
    errorRates: estimates.map((each, batch) => ({ file: population.batchNames[batch], ...each })),
    statedErrorRate: gathered.errorRate,
  };
}
