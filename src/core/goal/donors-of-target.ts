import { callAt } from '../genome/calls.ts';
import type { Population } from '../population/population.ts';
import { nameResolver } from '../text/names.ts';
import type { Target } from './goal.ts';

/** The genotyped donors that a target names as its source, or that are called with its allele. */
export function donorsOfTarget(
  { table }: Population,
  target: Target,
  recipient: string | null,
  founders: string[],
): string[] {
  const isDonor = (id: string): boolean => id !== recipient && table.samples.includes(id);
  if (target.kind !== 'allele') return target.sources.filter(isDonor);
  const marker = table.markers.indexOf(nameResolver(table.markers)(target.marker) ?? target.marker);
  return founders.filter(isDonor).filter((id) => {
    const call = marker < 0 ? null : callAt(table, table.samples.indexOf(id), marker);
    return call?.first === target.allele || call?.second === target.allele;
  });
}
