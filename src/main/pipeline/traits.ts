/** From field notes and marker effects to the goal's index, the plants' values and who can be a parent. */
import type { AppliedGoal } from '../../core/objective/apply-goal.ts';
import type { Candidates } from '../../core/candidates/candidates.ts';
import { flowerTogether, withFlowering, withIndex } from '../../core/candidates/with-traits.ts';
import type { CallTable } from '../../core/genome/calls.ts';
import type { Goal } from '../../core/goal/goal.ts';
import { DEFAULT_FLOWERING_DAYS, type LineType, type TraitWeight } from '../../core/goal/trait-options.ts';
import { crossablePlants, gatherPopulation, type Population } from '../../core/population/population.ts';
import type { Programme } from '../../core/population/programme.ts';
import {
  gatherNotes,
  NO_TRAITS,
  type NoteColumn,
  type TraitData,
  type TraitEffects,
  type TraitIndex,
} from '../../core/population/traits.ts';
import { listNames } from '../../core/text/names.ts';
import { countOf } from '../../core/text/numbers.ts';
import { findTrait, floweringOf, noSuchTrait, type Screening, screenPlants } from '../../core/traits/field-notes.ts';
import { fitEffects } from '../../core/traits/fit-effects.ts';
import { predictedValues } from '../../core/traits/indexed-plants.ts';
import { indexTrait } from '../../core/traits/trait-index.ts';
import type { Cross } from '../../core/scores/cross.ts';
import type { Settings } from '../../shared/schemas/project.ts';
import type { OnProgress } from '../../core/text/progress.ts';
import { correctedCalls } from './corrected-calls.ts';

/** The part of an `Analysis` that traits rest on. That class asks this file in turn, and so is not imported. */
interface TraitSource {
  goal: Goal;
  inputs: { settings: Pick<Settings, 'crop'> };
  isOneOfSeveral: boolean;
  onProgress: OnProgress | undefined;
  wholeProgramme(): Programme;
  population(): Population;
  inference(): AppliedGoal;
  candidates(): Candidates;
  keep<Inputs extends unknown[], Result>(
    name: string,
    compute: (...inputs: Inputs) => Result,
    ...inputs: Inputs
  ): Result;
}

export function traitDataOf(analysis: TraitSource): TraitData {
  return analysis.wholeProgramme().traits ?? NO_TRAITS;
}

function notesIn({ traits = NO_TRAITS }: Programme): NoteColumn[] {
  return gatherNotes(traits.notes);
}

export function notesOf(analysis: TraitSource): NoteColumn[] {
  return analysis.keep('field notes', notesIn, analysis.wholeProgramme());
}

function mappedCalls(programme: Programme): CallTable {
  return programme.map.entries.length === 0 ? correctedCalls(programme) : gatherPopulation(programme).table;
}

/** All recipients' plants, at the markers that a prediction can use. */
export function trainingCalls(analysis: TraitSource): CallTable {
  const programme = analysis.wholeProgramme();
  if (!analysis.isOneOfSeveral && programme.map.entries.length > 0) return analysis.population().table;
  return analysis.keep('training calls', mappedCalls, programme);
}

/** Imported effects come before any that could be fitted. A file of one unnamed column serves an index of one trait. */
export function effectsOf(analysis: TraitSource, name: string): TraitEffects {
  const [{ effects, higherAlleles }, notes] = [traitDataOf(analysis), notesOf(analysis)];
  const named = effects.map((each) => ({ each, name: each.trait, unit: null }));
  const column = findTrait(notes, name);
  const imported = (findTrait(named, name) ?? findTrait(named, column?.name ?? name))?.each;
  if (imported !== undefined) return imported;
  if (effects.length === 1 && effects[0].unnamed && analysis.goal.traits?.length === 1)
    return { ...effects[0], trait: name };
  if (column === undefined)
    throw noSuchTrait(
      name,
      [...named, ...notes].map((each) => each.name),
      'effects or field notes',
    );
  const table = trainingCalls(analysis);
  return analysis.keep(`effects on ${column.name}`, fitEffects, table, higherAlleles, [column], analysis.onProgress)[0];
}

function indexFrom(
  programme: Programme,
  table: CallTable,
  weights: TraitWeight[],
  ...effects: TraitEffects[]
): TraitIndex {
  return effects.map((each, at) => indexTrait(table, programme.traits?.higherAlleles ?? [], each, weights[at].weight));
}

/** The goal with its weights tied to effects, as core's stages want it. */
export function goalWithIndex(analysis: TraitSource): Goal {
  const { goal } = analysis;
  const weights = goal.traits?.filter(({ weight }) => weight !== 0) ?? [];
  if (weights.length === 0) return goal;
  const effects = weights.map(({ trait }) => effectsOf(analysis, trait));
  const { table } = analysis.population();
  return { ...goal, index: analysis.keep('index', indexFrom, analysis.wholeProgramme(), table, weights, ...effects) };
}

export function screeningOf(analysis: TraitSource, ids: string[]): Screening {
  const { requirements = [] } = analysis.goal;
  return screenPlants(requirements.length === 0 ? [] : notesOf(analysis), requirements, ids);
}

export function lineTypeOf({ goal, inputs }: TraitSource): LineType {
  return goal.lineType ?? (inputs.settings.crop?.fixing === 'ssd' ? 'ril' : 'dh');
}

/** Kept under `name`. Without traits it gives the candidates themselves. */
export function withTraits(analysis: TraitSource, name: string, candidates: Candidates): Candidates {
  if (analysis.wholeProgramme().traits === undefined) return candidates;
  const inference = analysis.inference();
  const indexed = analysis.keep(
    `${name} indexed`,
    withIndex,
    inference,
    candidates,
    lineTypeOf(analysis),
    analysis.onProgress,
  );
  return analysis.keep(`${name} in flower`, withFlowering, indexed, notesOf(analysis), analysis.goal.floweringDays);
}

/** What the notes did to the choice of these crosses' parents. */
export function remarksOnParents(analysis: TraitSource, crosses: Pick<Cross, 'parent1' | 'parent2'>[]): string[] {
  const offered = crossablePlants(analysis.population(), analysis.goal.recipient, analysis.goal.keptParents);
  const chosen = [...new Set(crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]))];
  const { ruledOut } = screeningOf(analysis, offered);
  const { remarks } = screeningOf(analysis, [...new Set([...ruledOut.keys(), ...chosen])]);
  const flowering = floweringOf(notesOf(analysis));
  if (flowering === undefined) return remarks;
  const { plants } = analysis.candidates();
  const days = countOf(analysis.goal.floweringDays ?? DEFAULT_FLOWERING_DAYS, 'day');
  const unnoted = chosen.filter((id) => !flowering.values.has(id));
  const isBinding = plants.some((one) => plants.some((other) => !flowerTogether(one, other)));
  return [
    ...remarks,
    ...(isBinding ? [`Plants more than ${days} apart in ${flowering.name} are not paired.`] : []),
    ...(unnoted.length > 0
      ? [`There is no note of ${flowering.name} for ${listNames(unnoted)}. See that the pairs flower together.`]
      : []),
  ];
}

function valuesIn(inference: AppliedGoal, ids: string[], onProgress: OnProgress | undefined): Map<string, number> {
  const { index, recipient } = inference.goal;
  if (index === undefined) return new Map();
  const values = predictedValues(inference, index, [...ids, ...(recipient === null ? [] : [recipient])], onProgress);
  return new Map(ids.map((id, at) => [id, values[at] - (values[ids.length] ?? 0)]));
}

function baseIn(inference: AppliedGoal): number {
  const { index, recipient } = inference.goal;
  return index === undefined || recipient === null ? 0 : predictedValues(inference, index, [recipient])[0];
}

/** For the window, where crosses stand beside plants and so share their scale. Files and the command line keep the index's own. */
export function againstRecipient<Valued extends Cross>(analysis: TraitSource, crosses: Valued[]): Valued[] {
  if (!analysis.goal.traits?.length) return crosses;
  const base = analysis.keep('value of the recipient', baseIn, analysis.inference());
  return crosses.map((cross) =>
    typeof cross.mean === 'number' && typeof cross.usefulness === 'number'
      ? { ...cross, mean: cross.mean - base, usefulness: cross.usefulness - base }
      : cross,
  );
}

/** Each plant's predicted index, less the recipient's where there is one. Empty without an index. */
export function valuesOf(analysis: TraitSource, ids: string[]): Map<string, number> {
  if (!analysis.goal.traits?.length) return new Map();
  return analysis.keep('values', valuesIn, analysis.inference(), ids, analysis.onProgress);
}
