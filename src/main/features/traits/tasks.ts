import { effectTable } from '../../../core/formats/export/traits.ts';
import type { NotedTrait, NoteTable } from '../../../core/population/traits.ts';
import { findTrait, floweringOf, kindOfNotes, noteFromText } from '../../../core/traits/field-notes.ts';
import { obstacleToFitting } from '../../../core/traits/fit-effects.ts';
import type { CallInput } from '../../../shared/api/calls.ts';
import type { ListedTrait, TraitAccuracy, TraitList } from '../../../shared/api/traits.ts';
import type { Task } from '../../jobs/task.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { requireKnownPlants } from '../../pipeline/known-plants.ts';
import { storedFiles } from '../../pipeline/stored-programme.ts';
import { effectsOf, goalWithIndex, lineTypeOf, notesOf, trainingCalls, traitDataOf } from '../../pipeline/traits.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { writeTable } from '../export/result-tables.ts';

type Asked<Verb extends 'accuracy' | 'note' | 'exportEffects'> = {
  inputs: ProjectInputs;
} & CallInput<`traits.${Verb}`>;

/** Plants² × (plants + markers) over all traits: about a second. */
const QUICK_WORK = 1e9;

export function list(inputs: ProjectInputs, { onProgress }: Task): TraitList {
  const analysis = analysisOf(inputs, onProgress);
  const [notes, table] = [notesOf(analysis), trainingCalls(analysis)];
  const imported = traitDataOf(analysis).effects.map(({ trait }): NotedTrait => ({
    name: trait,
    unit: null,
    kind: 'number',
  }));
  const noted = notes.map((column): ListedTrait => {
    const { values, ...trait } = column;
    const hasEffects = findTrait(imported, trait.name) !== undefined;
    const obstacle = hasEffects ? null : (obstacleToFitting(table, column)?.message ?? null);
    return {
      ...trait,
      plants: values.size,
      effects: hasEffects ? 'imported' : obstacle === null ? 'fitted' : null,
      obstacle,
    };
  });
  const unnoted = imported.filter((each) => !notes.some(({ name }) => findTrait(imported, name) === each));
  const work = noted.reduce(
    (sum, { effects, plants }) => sum + (effects === 'fitted' ? plants ** 2 * (10 * plants + table.markers.length) : 0),
    0,
  );
  return {
    traits: [
      ...noted,
      ...unnoted.map((each): ListedTrait => ({ ...each, plants: 0, effects: 'imported', obstacle: null })),
    ],
    flowering: floweringOf(notes)?.name ?? null,
    lineType: lineTypeOf(analysis),
    isQuick: work < QUICK_WORK,
  };
}

export function accuracy({ inputs, traits }: Asked<'accuracy'>, { onProgress }: Task): TraitAccuracy[] {
  const analysis = analysisOf(inputs, onProgress);
  return traits.map((trait) => ({ trait, accuracy: effectsOf(analysis, trait).accuracy }));
}

function newTrait(heading: string, texts: string[]): NotedTrait {
  const [, name = heading, unit = null] = /^(.+?)\s*\((.+)\)$/.exec(heading) ?? [];
  return { name, unit, kind: kindOfNotes(texts) };
}

/** All typed notes are one import. Returns its notes with these, and its id if it exists. */
export function withTyped(
  { inputs, trait: heading, notes }: Asked<'note'>,
  task: Task,
): { table: NoteTable; id?: string } {
  const analysis = analysisOf(inputs, task.onProgress);
  const plants = notes.map(({ plant }) => plant);
  requireKnownPlants(analysis, plants, analysis.wholePopulation());
  const asked = newTrait(
    heading,
    notes.map(({ text }) => text),
  );
  const { name, unit, kind } =
    notesOf(analysis).find((each) => each.name.toLowerCase() === asked.name.toLowerCase()) ?? asked;
  const earlier = storedFiles(inputs).find(({ contents }) => contents.notes?.typed);
  const { traits: before = [], observations = [] } = earlier?.contents.notes ?? {};
  const traits = before.some((each) => each.name === name) ? before : [...before, { name, unit, kind }];
  const trait = traits.findIndex((each) => each.name === name);
  const all = [
    ...observations.filter((each) => each.trait !== trait || !plants.includes(each.plant)),
    ...notes.map(({ plant, text }) => ({ plant, trait, value: text && noteFromText(traits[trait], text) })),
  ];
  return {
    table: { traits, observations: all.map((each, at) => ({ ...each, row: at + 1 })), typed: true },
    id: earlier?.id,
  };
}

export function exportEffects({ inputs, format }: Asked<'exportEffects'>, { onProgress }: Task): Promise<Uint8Array> {
  return writeTable(effectTable(goalWithIndex(analysisOf(inputs, onProgress)).index ?? []), 'Effects', format);
}
