/** With true haplotypes a tested plant is seen whole, so a forecast cannot tell a poor panel from a good one. */
import { assaysOf } from '../advice/orders/assays.ts';
import type { AppliedGoal } from '../candidates/apply-goal.ts';
import { formatPercent } from '../text/numbers.ts';

/** Farther from a marker than this, selection at it does little. */
const REACH_CM = 20;
const NOTABLE_SHARE = 0.2;

/** One sentence if much of the background is out of the panel's sight, and otherwise none. */
export function panelBlindness(inference: AppliedGoal, panel: string[] | null): string[] {
  if (panel === null) return [];
  const background = assaysOf(inference).sites.filter(({ role, marker }) => role === 'background' && marker !== null);
  if (background.length === 0) return [];
  const assayed = Map.groupBy(
    assaysOf(inference, panel).sites.filter(({ marker }) => marker !== null),
    ({ chromosome }) => chromosome,
  );
  const unseen = background.filter(
    ({ chromosome, positionCm }) =>
      !assayed.get(chromosome)?.some((site) => Math.abs(site.positionCm - positionCm) <= REACH_CM),
  );
  const share = unseen.length / background.length;
  if (share < NOTABLE_SHARE) return [];
  return [
    `${formatPercent(share, 0)} of the background is over ${REACH_CM} cM from any marker of the panel. Without the lab model a forecast selects there all the same, and is too hopeful. Use a larger panel, or the lab model.`,
  ];
}
