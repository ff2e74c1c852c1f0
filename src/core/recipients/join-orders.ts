import type { Order } from '../advice/orders/next-order.ts';
import { billFor, type LabTerms, ORDER_STAGES, type OrderStage } from '../advice/orders/prices.ts';
import type { GeneticMap } from '../genome/map.ts';
import { listNames } from '../text/names.ts';
import { formatCount } from '../text/numbers.ts';

const WHY: Record<OrderStage, string> = {
  targets:
    'The seedlings have no calls yet. Their targets, and any flanks that still matter, show which are worth more tests',
  background: 'These plants could still be among the best parents of their line, and their background decides which',
  retest: 'These parents have doubtful calls that could change the choice of crosses',
};

/**
 * One order for shared plates: the plants of all recipients that are at the earliest stage, at every marker that any of
 * them needs. A first order comes back as a new generation and a later one does not, so stages are never mixed.
 */
export function joinOrders(orders: Map<string, Order>, map: GeneticMap, terms: LabTerms): Order {
  const all = [...orders];
  const stage = ORDER_STAGES.find((each) => all.some(([, order]) => order.stage === each));
  if (stage === undefined) {
    const reasons = [...Map.groupBy(all, ([, { reason }]) => reason)].map(([reason, same]) =>
      same.length === all.length ? reason : `${listNames(same.map(([name]) => name))}: ${reason}`,
    );
    return { ...all[0][1], reason: reasons.join(' ') };
  }
  const now = all.filter(([, order]) => order.stage === stage);
  const later = all.flatMap(([name, order]) => (order.stage === null || order.stage === stage ? [] : name));
  const plants = [...new Set(now.flatMap(([, order]) => order.plants))];
  const listed = now.flatMap(([, order]) => order.details);
  // A marker that only fills a fixed panel for one recipient may be another's flank.
  const details = [...Map.groupBy(listed, ({ marker }) => marker).values()].map(
    (same) =>
      same.find(({ role }) => role !== 'panel' && role !== 'background') ??
      same.find(({ role }) => role !== 'panel') ??
      same[0],
  );
  const [[, { bySample }]] = now;
  if (!bySample) {
    const chromosomes = [...new Set(map.entries.map(({ chromosome }) => chromosome))];
    const indexOf = (chromosome: string | null): number => chromosomes.indexOf(chromosome ?? '');
    details.sort((a, b) => indexOf(a.chromosome) - indexOf(b.chromosome) || (a.positionCm ?? 0) - (b.positionCm ?? 0));
  }
  const counts = now.map(([name, order]) => `${formatCount(order.plants.length)} of ${name}`).join(', ');
  const reason = [
    `${WHY[stage]}: ${counts}.`,
    ...(terms.budget === null ? [] : ['Each recipient has an equal part of the budget.']),
    ...(later.length === 0 ? [] : [`The next order will be for ${listNames(later)}.`]),
  ].join(' ');
  const markers = details.map(({ marker }) => marker);
  return {
    stage,
    plants,
    markers,
    details,
    reason,
    bySample,
    bill: billFor(plants.length, markers.length, bySample, terms),
    ...(stage === 'retest' && { retests: now.flatMap(([, { retests = [] }]) => retests) }),
  };
}
