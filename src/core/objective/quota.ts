/** A programme ends with so many finished lines, from so many families. */
import { countOf } from '../text/numbers.ts';

export interface Quota {
  lines: number;
  families: number;
}

export const ONE_LINE: Quota = { lines: 1, families: 1 };

/** Each family gives at least one line. */
export function quotaOf({ families = 1, lines = families }: Partial<Quota>): Quota {
  return { lines, families };
}

export function tallyOf<Plant>(lines: Plant[], familyOf: (plant: Plant) => unknown): Quota {
  return { lines: lines.length, families: new Set(lines.map(familyOf)).size };
}

/** The lines to go on with, of some that come best first: the best of each family that is needed, then the next best. */
export function linesFor<Plant>(quota: Quota, lines: Plant[], familyOf: (plant: Plant) => unknown): Plant[] | null {
  const heads = [...Map.groupBy(lines, familyOf).values()].map(([best]) => best).slice(0, quota.families);
  if (lines.length < quota.lines || heads.length < quota.families) return null;
  return [...heads, ...lines.filter((line) => !heads.includes(line))].slice(0, quota.lines);
}

export function describeQuota({ lines, families }: Quota): string {
  return `${countOf(lines, 'finished line')} from ${countOf(families, 'family', 'families')}`;
}
