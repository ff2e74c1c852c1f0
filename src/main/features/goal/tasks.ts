import { isDeepStrictEqual } from 'node:util';
import { callAt, formatCall } from '../../../core/genome/calls.ts';
import { foundersOfGoal, type Goal, type Target } from '../../../core/goal/goal.ts';
import { chromosomesOf } from '../../../core/genome/map.ts';
import { listNames, nameResolver } from '../../../core/text/names.ts';
import { placeTargets } from '../../../core/goal/placed-targets.ts';
import { founderPairOf } from '../../../core/population/founder-pair.ts';
import type { Programme } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { GoalChoices, MarkerAlleles } from '../../../shared/api/goal.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { listTargets } from '../../../core/formats/assemble/goal.ts';
import { megabasesToCm } from '../../../core/formats/assemble/target-positions.ts';
import { requireKeptParents } from '../../pipeline/kept-parents.ts';
import { storedFiles } from '../../pipeline/stored-programme.ts';
import { mapsInForce } from '../../../core/formats/assemble/maps-in-force.ts';
import { callsAtMarker } from '../../pipeline/corrected-calls.ts';
import { refuseAvoidedTargets } from '../../../core/objective/apply-goal.ts';
import { goalWithIndex, screeningOf } from '../../pipeline/traits.ts';

function knownPlants({ batches, pedigree, corrections }: Programme): GoalChoices['plants'] {
  const entries = [...pedigree, ...corrections.flatMap((each) => (each.kind === 'set-parents' ? each.entry : []))];
  const implied = batches.some(({ table }) => table.allelesNameFounders) ? ['A', 'B'] : [];
  const ancestors = entries.flatMap(({ id, parent1, parent2 }) => [parent1 ?? id, parent2 ?? id, id]);
  const listed = [
    ...implied.map((id) => ({ id, batch: null })),
    ...batches.flatMap(({ name, table }) => table.samples.map((id) => ({ id, batch: name }))),
    ...ancestors.map((id) => ({ id, batch: null })),
  ];
  return [...Map.groupBy(listed, ({ id }) => id).values()].map(([first]) => first);
}

export function choices(inputs: ProjectInputs, task: Task): GoalChoices {
  const programme = analysisOf(inputs, task.onProgress).wholeProgramme();
  const nameOnMap = nameResolver(programme.map.entries.map(({ marker }) => marker));
  const genotyped = new Set(programme.batches.flatMap(({ table }) => table.markers.map(nameOnMap)));
  const chromosomes = chromosomesOf(programme.map).map(({ name, endCm, entries }) => ({
    name,
    endCm,
    markers: entries.map(({ marker, positionCm }) => ({ marker, positionCm, genotyped: genotyped.has(marker) })),
  }));
  const called = new Set(programme.batches.flatMap(({ table }) => table.markers));
  const unmapped = [...called].filter((marker) => nameOnMap(marker) === undefined);
  const files = mapsInForce(storedFiles(inputs), inputs.settings);
  const hasMegabases = chromosomes.some(({ name }) => megabasesToCm(files, name, 1) !== null);
  return { chromosomes, plants: knownPlants(programme), unmapped, hasMegabases };
}

export function founderPair(inputs: ProjectInputs, task: Task): [string, string] | null {
  const analysis = analysisOf(inputs, task.onProgress);
  if (analysis.wholeProgramme().batches.length === 0) return null;
  return analysis.keep('founder pair', founderPairOf, analysis.wholePopulation());
}

export function alleles(
  input: { inputs: ProjectInputs; marker: string; plants?: string[] },
  task: Task,
): MarkerAlleles {
  const { inputs, marker, plants = foundersOfGoal(inputs.goal) } = input;
  const analysis = analysisOf(inputs, task.onProgress);
  const table = callsAtMarker(analysis.wholeProgramme(), marker);
  const column = table.markers.indexOf(nameResolver(table.markers)(marker) ?? marker);
  const calls = table.samples.map((_, row) => (column < 0 ? null : callAt(table, row, column)));
  const copies = calls.flatMap((call) => [call?.first ?? [], call?.second ?? []].flat());
  return {
    alleles: [...Map.groupBy(copies, (allele) => allele)]
      .map(([allele, { length }]) => ({ allele, copies: length }))
      .sort((a, b) => b.copies - a.copies),
    calls: plants.map((plant) => ({ plant, call: formatCall(calls[table.samples.indexOf(plant)] ?? null) })),
  };
}

function requireKnownTargets(before: Goal, goal: Goal): void {
  const names = goal.targets.map(({ name }) => name);
  const leftOut = ({ recipients = [] }: Goal): string[] => recipients.flatMap(({ without = [] }) => without);
  const target = leftOut(goal).find((name) => !names.includes(name) && !leftOut(before).includes(name));
  if (target === undefined) return;
  throw new InputError({ target }, 'The goal has no such target.', `It has ${listNames(names) || 'none'}.`);
}

/** Judges only what is new, so that a goal which a removed import has broken can be mended a step at a time. */
export function checkChange({ inputs, goal }: { inputs: ProjectInputs; goal: Goal }, task: Task): void {
  // Naming A or B as the recipient can make founders of them.
  const programme = analysisOf({ ...inputs, goal }, task.onProgress).wholeProgramme();
  const [before, after] = [inputs.goal, goal].map(listTargets);
  const targets = after.filter((each) => !before.some((old) => isDeepStrictEqual(old, each)));
  const twice = targets.find(({ name }) => after.filter((other) => other.name === name).length > 1);
  if (twice !== undefined) {
    throw new InputError({ target: twice.name }, 'Another target has this name.', 'Give each its own.');
  }
  if (programme.map.entries.length > 0) placeTargets({ ...goal, targets }, chromosomesOf(programme.map));
  if (programme.map.entries.length > 0 && goal.avoid?.length) {
    const population = analysisOf({ ...inputs, goal }).wholePopulation();
    const isNew = ({ name }: Target): boolean => targets.some((each) => each.name === name);
    refuseAvoidedTargets(population, { ...goal, targets: goal.targets.filter(isNew) });
    refuseAvoidedTargets(population, { ...goal, avoid: goal.avoid.filter(isNew) });
  }

  const changed = analysisOf({ ...inputs, goal }, task.onProgress);
  if (!isDeepStrictEqual(goal.traits, inputs.goal.traits)) goalWithIndex(changed);
  if (!isDeepStrictEqual(goal.requirements, inputs.goal.requirements)) screeningOf(changed, []);
  requireKnownTargets(inputs.goal, goal);
  requireKeptParents(
    programme,
    goal.keptParents?.filter((id) => !inputs.goal.keptParents?.includes(id)),
  );

  const plants = knownPlants(programme).map(({ id }) => id);
  const accepted = new Set([...plants, ...foundersOfGoal(inputs.goal)]);
  const unknown = foundersOfGoal(goal).find((id) => !accepted.has(id));
  if (unknown === undefined || programme.batches.length === 0) return;
  const similar = plants.filter((id) => id.toLowerCase().includes(unknown.toLowerCase()));
  throw new InputError(
    { plant: unknown },
    'It is in neither the genotypes nor the pedigree.',
    `Import its calls, or name a known plant, such as ${listNames((similar.length > 0 ? similar : plants).slice(0, 3))}.`,
  );
}
