/** A file of the same plants at the same markers is either the lab's correction of an earlier one or a second run. */
import { looseName } from '../../../core/text/names.ts';
import type { ListedImport } from '../../../shared/api/imports.ts';
import { type CallNames, loadCallNames } from '../../project/call-tables.ts';
import { importsOf } from '../../project/import-order.ts';
import type { Records } from '../../project/records.ts';

/** A corrected file may drop a failed marker, or mend a few names. */
const LEAST_SHARE_SAME = 0.75;

function shareSame(one: string[], other: string[]): number {
  // Two generations may number their plants 1 and 001.
  const [a, b] = [one, other].map((names) => new Set(names.map((id) => (/\p{L}/u.test(id) ? looseName(id) : id))));
  return a.intersection(b).size / Math.max(a.size, b.size);
}

/** The likest first, and of those the latest. */
export function importsLike(project: Records, { samples, markers }: CallNames): ListedImport[] {
  return importsOf(project)
    .toReversed()
    .flatMap((each) => {
      const ratio = each.calledMarkers / markers.length;
      if (each.calls === null || Math.min(ratio, 1 / ratio) < LEAST_SHARE_SAME) return [];
      const names = loadCallNames(project, each.calls);
      const plants = shareSame(samples, names.samples);
      const share = plants < LEAST_SHARE_SAME ? 0 : Math.min(plants, shareSame(markers, names.markers));
      return share < LEAST_SHARE_SAME ? [] : { each, share };
    })
    .sort((a, b) => b.share - a.share)
    .map(({ each }) => each);
}

/** The second run that takes the place of a generation's plate when that is removed. */
export function successorOf(project: Records, { calls, retest }: ListedImport): ListedImport | undefined {
  if (calls === null || retest) return undefined;
  return importsLike(project, loadCallNames(project, calls)).find((each) => each.retest && !each.asParents);
}
