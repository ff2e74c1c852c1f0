import type { Command } from 'commander';
import { effectTable } from '../../../../core/formats/export/traits.ts';
import type { TraitEffects } from '../../../../core/population/traits.ts';
import { InputError } from '../../../../core/text/input-error.ts';
import { findTrait, noSuchTrait } from '../../../../core/traits/field-notes.ts';
import { fitEffects, obstacleToFitting } from '../../../../core/traits/fit-effects.ts';
import { describeAccuracy, predictsNothing } from '../../../../core/traits/accuracy.ts';
import { notesOf, traitDataOf, trainingCalls } from '../../../pipeline/traits.ts';
import { warn } from '../messages.ts';
import { addFormatOptions, alignedText, type FormatOptions, printResult } from '../output.ts';
import { actOnSubject, type Subject } from '../subject.ts';
import type { TraitFlags } from '../trait-flags.ts';

function jsonOf({ trait, intercept, accuracy, markers, alleles, effects }: TraitEffects): object {
  // A marker with three alleles or more has several effects.
  const keys = markers.map((marker, at) =>
    marker === markers[at - 1] || marker === markers[at + 1] ? `${marker}:${alleles[at]}` : marker,
  );
  const keyed = <Value>(values: Value[]): Record<string, Value> =>
    Object.fromEntries(keys.map((key, at) => [key, values[at]]));
  return { trait, intercept, accuracy, effects: keyed(effects), alleles: keyed(alleles) };
}

async function effects({ analysis }: Subject, flags: FormatOptions & TraitFlags): Promise<void> {
  const [notes, table] = [notesOf(analysis), trainingCalls(analysis)];
  if (notes.length === 0)
    throw new InputError({}, 'There are no field notes to fit effects to.', 'Give them with --notes.');
  const asked = (flags.trait || []).map(({ trait }) => {
    const column = findTrait(notes, trait);
    if (column === undefined)
      throw noSuchTrait(
        trait,
        notes.map(({ name }) => name),
        'field notes',
      );
    return column;
  });
  const obstacles = notes.map((column) => obstacleToFitting(table, column));
  const fittable = notes.filter((_, at) => obstacles[at] === null);
  if (asked.length === 0) {
    const worthSaying = obstacles.filter((obstacle, at) => obstacle !== null && notes[at].kind !== 'text');
    if (fittable.length === 0) throw worthSaying[0] ?? obstacles[0];
    for (const obstacle of worthSaying) warn(`${obstacle?.message}`);
  }
  const traits = fitEffects(
    table,
    traitDataOf(analysis).higherAlleles,
    asked.length > 0 ? asked : fittable,
    analysis.onProgress,
  );
  for (const each of traits.filter(predictsNothing)) warn(describeAccuracy(each));
  const summary = alignedText({
    header: ['trait', 'intercept', 'accuracy', 'effects'],
    rows: traits.map((each) => [each.trait, each.intercept, each.accuracy, each.effects.length]),
  });
  const text = `${summary}\nAccuracy is the cross-validated correlation with the notes. --csv prints the effects, as --effects reads them.`;
  printResult({ json: { traits: traits.map(jsonOf) }, table: effectTable(traits), text }, flags);
}

export function defineCommand(command: Command): void {
  actOnSubject(addFormatOptions(command), effects, { needsTargets: false, needsMap: false });
}
