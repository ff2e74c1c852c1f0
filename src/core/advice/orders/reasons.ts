/** Why an order is what it is, in sentences for the user. */
import { listNames } from '../../text/names.ts';
import { countOf, formatCount } from '../../text/numbers.ts';
import type { LineTests } from './line-tests.ts';
import type { Order } from './order.ts';
import type { OrderStage } from './prices.ts';
import type { Purpose } from './stages.ts';

type Placed = Omit<Order, 'reason'>;

export const WHY_NOTHING = 'No further test is worth its price. Go on to the crosses.';
export const WHY_NO_PROGENY = 'There are no progeny to test yet. Add the seedlings to the pedigree once they are sown.';
export const WHY_STOP =
  'The programme can stop here. To confirm the best plant, have a fresh sample of it tested, and import the answer.';

const FIRST_MARKERS: [Purpose, string][] = [
  ['background', 'at the largest donor segments that are left, since nothing at the targets segregates any more.'],
  [
    'confirmation',
    'where their parents’ calls are least sure. Nothing should segregate, and this would show it if it does.',
  ],
  ['hybrids', 'where their parents differ, to confirm that they are true hybrids. There is nothing else to select.'],
];

function whereFirst({ bySample, details }: Placed, all: LineTests[]): string {
  const isFor = (purpose: Purpose): boolean => all.some(({ first }) => first?.purpose === purpose);
  if (!isFor('targets')) return FIRST_MARKERS.find(([purpose]) => isFor(purpose))?.[1] ?? '';
  if (bySample) return 'on the whole panel, since the lab charges by the sample.';
  const flanks = details.some(({ role }) => role === 'flank') ? ' and the flanking markers that still segregate' : '';
  return `at the targets${flanks}. Only the best of them will need more markers.`;
}

function standIns(all: LineTests[]): string[] {
  const listed = all.flatMap(({ first }) => first?.standIns ?? []);
  return [...Map.groupBy(listed, ({ target }) => target)].map(([target, own]) => {
    const markers = [...new Set(own.flatMap((each) => each.markers))];
    if (markers.length === 0) return `No marker that can be ordered follows ${target}.`;
    return `${listNames(markers)} ${markers.length === 1 ? 'stands' : 'stand'} in for ${target}, which has no marker to order.`;
  });
}

function whyFirst(order: Placed, all: LineTests[], seedlings: number, cutByBudget: boolean): string[] {
  const [sent, where] = [formatCount(order.plants.length), whereFirst(order, all)];
  const left = seedlings - order.plants.length;
  if (left === 0) {
    const cut = cutByBudget ? ['The budget leaves flanking markers for the second order.'] : [];
    return [`Test ${seedlings === 1 ? 'the seedling' : `all ${countOf(seedlings, 'seedling')}`} ${where}`, ...cut];
  }
  return cutByBudget
    ? [`The budget pays for ${sent} of the ${countOf(seedlings, 'seedling')}. Test them ${where}`]
    : [
        `Test ${sent} of the ${countOf(seedlings, 'seedling')} ${where} A plate for ${left} more is not worth its price.`,
      ];
}

export function why(order: Placed, all: LineTests[], cutByBudget: boolean, namesLines: boolean): string {
  const { stage, plants, lines } = order;
  const generation = new Set(all.flatMap((tests) => tests.plants)).size;
  const counts = lines.map((line) => `${formatCount(line.plants)} of ${line.recipient}`);
  const whose = namesLines ? [`The order holds ${counts.join(', ')}.`] : [];
  if (stage === 'targets')
    return [...whyFirst(order, all, generation, cutByBudget), ...standIns(all), ...whose].join(' ');
  const what =
    stage === 'retest'
      ? 'The best crosses rest on calls that are missing or in doubt. If there is time, test these parents again before you cross them.'
      : `${plants.length} of the ${countOf(generation, 'plant')} could still be among the best parents. Test ${plants.length === 1 ? 'it' : 'them'} at the background markers that still segregate.`;
  const cut = cutByBudget
    ? ['More plants or markers would be worth their price, but the budget does not pay for them.']
    : [];
  return [what, ...cut, ...whose].join(' ');
}

export function whyNot(stage: OrderStage, cutByBudget: boolean): string {
  if (stage === 'targets')
    return cutByBudget
      ? 'The budget does not pay for testing any seedling.'
      : 'No marker can tell these seedlings apart, so they need no test.';
  return cutByBudget
    ? 'The budget for this generation does not pay for another order. Go on to the crosses.'
    : WHY_NOTHING;
}

/** Each line's reason, under its name unless all have the same. */
export function forLines(reasons: [recipient: string | null, reason: string][]): string {
  return [...Map.groupBy(reasons, ([, reason]) => reason)]
    .map(([reason, same]) =>
      same.length === reasons.length ? reason : `${listNames(same.map(([name]) => name ?? ''))}: ${reason}`,
    )
    .join(' ');
}
