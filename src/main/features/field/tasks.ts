import { parentsOf } from '../../../core/pedigree/pedigree.ts';
import type { Well } from '../../../core/advice/orders/plates.ts';
import { breedsTrue } from '../../../core/advice/policy/uniform-family.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { FieldCross, FieldFileKind } from '../../../core/field/field-cross.ts';
import { type FieldFile, writeFieldFile } from '../../../core/field/field-files.ts';
import { type ExportedCross, readIntercrossExport } from '../../../core/field/intercross-export.ts';
import { matchPattern, type NamePattern, type PatternMatches } from '../../../core/field/name-pattern.ts';
import type { SourceFile } from '../../../core/formats/input-file.ts';
import { readTableRows } from '../../../core/formats/read-table.ts';
import { foundersOfGoal } from '../../../core/goal/goal.ts';
import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import { describeFixing } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { type Aim, SURE_OF_AIM } from '../../../core/advice/explain/aim.ts';
import { seedsNeeded } from '../../../core/advice/explain/seeds.ts';
import { fixingChances } from '../../../core/advice/policy/fixing.ts';
import type { Circumstances } from '../../../core/field/season-standing.ts';
import { daysApart, floweringOf } from '../../../core/traits/field-notes.ts';
import type { Mating, Parentage } from '../../../shared/api/field.ts';
import { aimOf } from '../../pipeline/aim.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import { crossesInUse, ownerOfCross } from '../../pipeline/line-crosses.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';
import { filiationsOf } from '../../../core/statistics/filiation.ts';
import { generationName } from '../../../core/pedigree/generation-name.ts';
import { notesOf, screeningOf } from '../../pipeline/traits.ts';
import { DEFAULT_FLOWERING_DAYS } from '../../../core/goal/trait-options.ts';

export function write(list: {
  kind: FieldFileKind;
  crosses: FieldCross[];
  tag: string;
  wells: Well[];
}): Promise<FieldFile> {
  return writeFieldFile(list.kind, list.crosses, list.tag, list.wells);
}

export function inUse(asked: { inputs: ProjectInputs; crosses: FieldCross[]; season: string }): FieldCross[] {
  return crossesInUse(analysisOf(asked.inputs), asked.crosses, asked.season);
}

export function ownerOf(asked: { inputs: ProjectInputs; cross: Pick<FieldCross, 'female' | 'male'> }): string | null {
  return ownerOfCross(analysisOf(asked.inputs), asked.cross);
}

function aimOfMating(own: Analysis, { female, male, ...descent }: Mating): Aim | null {
  if (describeFixing(descent) === null) return aimOf(own, { parent1: female, parent2: male });
  // The lines of a cross come from F1s that nobody has seen.
  if (female !== male) return null;
  const candidates = own.candidates([female]);
  const chance = fixingChances(candidates)(0, descent);
  // The copies of a homozygous plant are finished all or none.
  const [perSeed, probability] = breedsTrue(candidates.plants[0], false) ? [1, chance] : [chance, 1];
  const chances = chance > 0 ? [{ logChance: Math.log(perSeed), probability }] : [];
  return {
    isFinished: true,
    label: 'a finished plant',
    words: 'is finished',
    chances,
    needed: seedsNeeded(chances, SURE_OF_AIM),
  };
}

type Aims = { cross: Mating; aim: Aim | null }[];

function aimsIn(own: Analysis, crosses: Mating[]): Aims {
  return crosses.map((cross) => {
    try {
      return { cross, aim: aimOfMating(own, cross) };
    } catch (error) {
      // A cross can be entered between any plants, such as one that was never genotyped.
      if (error instanceof InputError) return { cross, aim: null };
      throw error;
    }
  });
}

export function aims({ inputs, crosses }: { inputs: ProjectInputs; crosses: Mating[] }, task: Task): Aims {
  const analysis = analysisOf(inputs, task.onProgress);
  const owned = Map.groupBy(crosses, (cross) => ownerOfCross(analysis, cross));
  return analysis
    .active()
    .flatMap((own) => own.summary('aims of the season', aimsIn, owned.get(own.goal.recipient) ?? []));
}

/** What the field notes say against planned crosses. `staggered` are those whose flowering the user sees to. */
export function againstCrosses(asked: {
  inputs: ProjectInputs;
  crosses: FieldCross[];
  staggered: string[];
}): Pick<Circumstances, 'ruledOut' | 'apart'> {
  const { inputs, crosses, staggered } = asked;
  const analysis = analysisOf(inputs);
  const days = floweringOf(notesOf(analysis))?.values;
  const dayOf = (id: string): number | undefined => (days?.has(id) ? Number(days.get(id)) : undefined);
  const { floweringDays = DEFAULT_FLOWERING_DAYS } = analysis.goal;
  return {
    ruledOut: [
      ...screeningOf(analysis, [...new Set(crosses.flatMap(({ female, male }) => [female, male]))]).ruledOut.keys(),
    ],
    apart: crosses
      .map(({ family, female, male }): [string, number] => [family, daysApart(dayOf(female), dayOf(male))])
      .filter(([family, apart]) => apart > floweringDays + 1e-9 && !staggered.includes(family)),
  };
}

export async function readExport(source: SourceFile): Promise<ExportedCross[]> {
  return readIntercrossExport(await readTableRows(source), source.name);
}

interface NewPlants {
  inputs: ProjectInputs;
  /** Those of a file that is not yet imported, with the parents that their ids give; or else the latest generation. */
  arriving?: { ids: string[]; found: PedigreeEntry[] };
}

export function generationOf({ inputs, entry }: { inputs: ProjectInputs; entry: PedigreeEntry }, task: Task): string {
  const analysis = analysisOf(inputs, task.onProgress);
  const owner = ownerOfCross(analysis, { female: entry.parent1 ?? '', male: entry.parent2 ?? '' });
  const own = analysis.active().find(({ goal }) => goal.recipient === owner) ?? analysis;
  return generationName(filiationsOf(own.inference()).ofProgeny(entry));
}

export function parentage({ inputs, arriving }: NewPlants): Parentage {
  const { batches, pedigree, corrections } = analysisOf(inputs).wholeProgramme();
  const generations = batches.filter(({ retest }) => !retest).map(({ table }) => table.samples);
  const ids = arriving?.ids ?? generations.pop() ?? [];
  const corrected = corrections.flatMap((each) => (each.kind === 'set-parents' ? [each.entry] : []));
  const entries = new Map([...(arriving?.found ?? []), ...pedigree, ...corrected].map((entry) => [entry.id, entry]));
  const ancestors = [...entries.values()]
    .flatMap(({ parent1, parent2 }) => [parent1, parent2])
    .filter((id) => id !== null);
  // Labs run the parents again beside their progeny.
  const earlier = new Set([...foundersOfGoal(inputs.goal), ...generations.toReversed().flat(), ...ancestors]);
  const progeny = ids.filter((id) => !earlier.has(id));
  // A pedigree may run on to later generations, and a parent of those is still one of this generation.
  const older = new Set([...generations.flat(), ...ids.flatMap((id) => parentsOf(entries.get(id)))]);
  const bred = ids.filter((id) => !older.has(id));
  return {
    found: bred.flatMap((id) => entries.get(id) ?? []).filter((entry) => (entry.parent1 ?? entry.parent2) !== null),
    orphans: progeny.filter((id) => !entries.has(id)),
    // An F1 that went on without genotyping is in the pedigree alone.
    parentIds: [...new Set([...earlier, ...ids, ...pedigree.map(({ id }) => id)])],
  };
}

export function match({
  rule,
  crosses,
  ...plants
}: NewPlants & { rule: NamePattern; crosses: FieldCross[] }): PatternMatches {
  const { orphans, parentIds } = parentage(plants);
  return matchPattern(orphans, rule, parentIds, crosses);
}

/** In what the goal asks. False for a project that cannot tell yet. */
export function areInbredFounders({ inputs, ids }: { inputs: ProjectInputs; ids: string[] }): boolean {
  try {
    const inbred = analysisOf(inputs)
      .active()
      .flatMap((own) => {
        const inference = own.inference();
        const founders = ids.filter((id) => inference.founders.includes(id) && inference.calls.rowOf.has(id));
        return own.passingCandidates(founders).plants.filter((plant) => breedsTrue(plant, true));
      });
    return ids.every((name) => inbred.some(({ id }) => id === name));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
