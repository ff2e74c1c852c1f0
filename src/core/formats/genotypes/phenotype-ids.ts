import type { ReadContext } from '../format.ts';
import { columnOf, NAME_HEADING, PLANT_HEADINGS } from '../text/headings.ts';
import { isNoValue, isNumber } from '../text/numbers.ts';
import { type LabelColumn, unnamedPlants, weighIdColumn, whyNumbering } from './id-column.ts';

/** R/qtl needs no ids, and its first phenotype is often a trait. */
export function findIds(
  context: ReadContext,
  headings: string[],
  valuesOf: (index: number) => string[],
  plants: number,
): string[] {
  const { notes, choices, knownPlants } = context;
  const columns = headings.map((heading, index) => ({ index, heading, values: valuesOf(index) }));
  const distinct = columns.filter(({ values }) => new Set(values).size === plants && !values.some(isNoValue));
  const numbered = distinct.filter(({ values }) => values.every((value) => /^\d+$/.test(value)));
  const isHeaded = ({ heading }: LabelColumn): boolean => columnOf([heading], ...PLANT_HEADINGS, NAME_HEADING) >= 0;
  const couldName = (column: LabelColumn): boolean =>
    isHeaded(column) ||
    (distinct.includes(column) &&
      (!column.values.every(isNumber) || column.values.every((value) => knownPlants.has(value)))) ||
    (numbered.includes(column) && whyNumbering(column) !== undefined);
  const { index, ...decision } = weighIdColumn(
    context,
    choices.idColumn === undefined ? columns.filter(couldName) : columns,
  );
  notes.leaveOut(headings.filter((heading, at) => at !== index && heading !== ''));
  const clashing = numbered.find(({ values }) => values.some((value) => Number(value) <= plants));
  if (index < 0 && clashing !== undefined && plants > 2) {
    notes.decide(
      'idColumn',
      {
        value: 'None',
        reason: `${clashing.heading} could be a trait or the plants' numbers.`,
        doubtful: true,
        rival: clashing.heading,
      },
      headings,
    );
    return unnamedPlants(context, plants);
  }
  if (index < 0) {
    notes.decide(
      'idColumn',
      { value: 'None', reason: 'No column names the plants, so they are numbered from 1.', doubtful: true },
      headings,
    );
    return Array.from({ length: plants }, (_, plant) => String(plant + 1));
  }
  const isGuess =
    choices.idColumn === undefined &&
    numbered.includes(columns[index]) &&
    !isHeaded(columns[index]) &&
    headings[index] !== '';
  const guess = { reason: (isGuess && whyNumbering(columns[index])) || decision.reason, doubtful: true };
  if (headings.length > 1 || isGuess)
    notes.decide('idColumn', { ...decision, ...(isGuess && guess), value: headings[index] }, headings);
  return columns[index].values;
}
