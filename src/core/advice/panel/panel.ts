/** A panel is the markers that the lab makes assays for, chosen from the founders' dense calls. */
import { z } from 'zod';
import { listNames } from '../../text/names.ts';

export const DEFAULT_PANEL_SIZE = 100;

const names = z.array(z.string().min(1));

export const panelChoicesSchema = z.object({
  /** Counts every marker, the targets' own included. */
  size: z.int().min(1),
  /** On the panel in any case, and never on it. */
  pinned: names,
  barred: names,
});
export type PanelChoices = z.infer<typeof panelChoicesSchema>;

/** The markers are kept as chosen, in map order: assays are ordered from them, so they must not shift with the goal. */
export const storedPanelSchema = panelChoicesSchema.extend({ markers: names });
export type StoredPanel = z.infer<typeof storedPanelSchema>;

/** Two founders that the panel should tell apart: a recipient and a donor, or with no recipient any two. */
export type FounderPair = [string, string];

export type MarkerRole = 'target' | 'flank' | 'background';

export interface PanelMarker {
  marker: string;
  chromosome: string;
  positionCm: number;
  role: MarkerRole;
  /** The targets that it marks or flanks. */
  targets: string[];
  pinned: boolean;
  /** For each of the panel's pairs, whether it tells the two apart. */
  informative: boolean[];
  /** For each of the panel's founders, as in `A/G`; empty where there is no call. */
  calls: string[];
}

/** A stretch in which no marker that may be used tells these pairs apart, so that no panel can see into it. */
export interface PanelGap {
  chromosome: string;
  startCm: number;
  endCm: number;
  pairs: FounderPair[];
}

export interface PairCoverage {
  pair: FounderPair;
  markers: number;
  /** The longest stretch with no informative marker of the panel, outside the gaps that nothing can fill. */
  longestIntervalCm: number;
  /** The share of the map within `NEAR_CM` of one. */
  shareNear: number;
}

export const NEAR_CM = 10;
/** Beyond this, some of a stretch is not near a marker even with one at each end. */
export const SHORTEST_GAP_CM = 2 * NEAR_CM;

export interface Panel {
  founders: string[];
  pairs: FounderPair[];
  /** In map order. */
  markers: PanelMarker[];
  gaps: PanelGap[];
  coverage: PairCoverage[];
  /** Where the panel falls short of what was asked, and why. */
  notes: string[];
}

/** "Swarna from IRBB5 and IRBB13" */
export function describePairs(pairs: FounderPair[]): string {
  return [...Map.groupBy(pairs, ([first]) => first)]
    .map(([first, own]) => `${first} from ${listNames(own.map(([, second]) => second))}`)
    .join('; ');
}
