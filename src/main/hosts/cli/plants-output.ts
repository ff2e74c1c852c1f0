import { describeStop, SURE_TO_STOP } from '../../../core/objective/stop.ts';
import { countOf, formatPercent } from '../../../core/text/numbers.ts';
import type { BestPlants } from '../../../shared/api/population.ts';
import { alignedText, type FormatOptions, printResult } from './output.ts';
import type { OfRecipient } from './recipients.ts';

export interface PlantsFlags extends FormatOptions {
  top?: number;
}

export function printPlants(results: OfRecipient<BestPlants>[], flags: PlantsFlags): void {
  const lists = results.map(({ value }) => value);
  const plants = lists.flatMap((list) => list.plants.slice(0, flags.top));
  const names = [...new Set(plants.flatMap(({ targets }) => Object.keys(targets)))];
  const copiesOf = (targets: Record<string, number>): (number | null)[] =>
    names.map((name) => (Object.hasOwn(targets, name) ? targets[name] : null));
  const valued = plants.some(({ value }) => value !== undefined) ? ['value'] : [];
  const table = {
    header: ['id', 'recipient', 'rpp', 'finished', ...valued, ...names, 'lacks'],
    rows: plants.map(({ id, recipient, rpp, finished, value, targets, lacks }) => [
      id,
      recipient,
      rpp,
      finished,
      ...valued.map(() => value ?? null),
      ...copiesOf(targets),
      lacks,
    ]),
  };
  const several = lists.length > 1;
  const rounded = {
    header: ['plant', ...(several ? ['recipient'] : []), 'RPP', 'finished', ...valued, ...names, 'lacks'],
    rows: plants.map(({ id, recipient, rpp, finished, value, targets, lacks }) => [
      id,
      ...(several ? [recipient] : []),
      rpp === null ? null : formatPercent(rpp),
      `${Math.round(100 * finished)}%`,
      ...valued.map(() => value ?? null),
      ...copiesOf(targets).map((copies) => copies?.toFixed(2) ?? null),
      lacks,
    ]),
  };
  const finished = lists.flatMap((list) => list.plants).filter((plant) => plant.finished >= SURE_TO_STOP).length;
  const verdict =
    finished === 0
      ? 'No plant is sure to meet the goal yet.'
      : `${countOf(finished, 'plant meets', 'plants meet')} the goal.`;
  const stopAt = lists.flatMap(({ plants: [best], stop }) =>
    stop === null ? [] : { recipient: best.recipient, ...stop, advice: describeStop(stop) },
  );
  const text = [
    ...stopAt.map(({ recipient, advice }) => (several ? `${recipient}: ${advice}` : advice)),
    `${verdict} Under each target is its expected number of copies.\n\n${alignedText(rounded)}`,
  ].join('\n');
  const assumptions = [...new Set(lists.flatMap((list) => list.assumptions))];
  printResult({ json: { plants, stop: stopAt.length === lists.length, stopAt, assumptions }, table, text }, flags);
}
