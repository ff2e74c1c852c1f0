/** Why an order is what it is, in sentences for the user. */
import { countOf } from '../../text/numbers.ts';
import type { FirstOrder } from './stages.ts';

const FIRST_MARKERS: Record<FirstOrder['purpose'], string> = {
  targets: 'at the targets. Only the best of them will need more markers.',
  'targets-and-flanks':
    'at the targets and the flanking markers that still segregate. Only the best of them will need more markers.',
  background: 'at the largest donor segments that are left, since nothing at the targets segregates any more.',
  confirmation:
    'where their parents’ calls are least sure. Nothing should segregate, and this would show it if it does.',
  hybrids: 'where their parents differ, to confirm that they are true hybrids. There is nothing else to select.',
};

const ON_THE_PANEL = 'on the whole panel, since the lab charges by the sample.';

export function whyFirst(
  { purpose, plants, sites, cutByBudget }: FirstOrder,
  seedlings: number,
  bySample: boolean,
): string {
  if (sites.length === 0) return 'No marker can tell these seedlings apart, so they need no test.';
  if (plants.length === 0) return 'The budget does not pay for testing any seedling.';
  const all = seedlings === 1 ? 'the seedling' : `all ${countOf(seedlings, 'seedling')}`;
  const where = bySample && purpose.startsWith('targets') ? ON_THE_PANEL : FIRST_MARKERS[purpose];
  if (plants.length < seedlings)
    return `The budget pays for ${plants.length} of the ${countOf(seedlings, 'seedling')}. Test them ${where}`;
  const cut = cutByBudget && !bySample ? ' The budget leaves the flanking markers for the second order.' : '';
  return `Test ${all} ${where}${cut}`;
}

export function whySecond(plants: number, generation: number, cutByBudget: boolean): string {
  const cut = cutByBudget ? ' More plants would be worth their price, but the budget does not pay for them.' : '';
  return `${plants} of the ${countOf(generation, 'plant')} could still be among the best parents. Test ${plants === 1 ? 'it' : 'them'} at the background markers that still segregate.${cut}`;
}

export const WHY_RETEST =
  'The best crosses rest on calls that are missing or in doubt. Test these parents again before you cross them.';
export const WHY_NOTHING = 'No further test is worth its price. Go on to the crosses.';
export const WHY_NO_BUDGET = 'The budget for this generation does not pay for another order. Go on to the crosses.';
export const WHY_NO_PROGENY = 'There are no progeny to test yet. Add the seedlings to the pedigree once they are sown.';
