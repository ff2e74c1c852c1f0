import type { Batch } from '../../../core/population/programme.ts';
import { blocksOf } from '../../../core/population/stages.ts';
import type { BatchPreview } from '../../../shared/api/imports.ts';

/** The lab's control wells and a late sample or two come along with the plants that were sent. */
const MOST_SHARE_NEW = 0.2;

/** Whether a batch is mostly further markers for plants that an earlier generation lists, and which. */
export function stageOf({ name, table }: Batch, earlier: Batch[]): BatchPreview['stage'] {
  const sent = new Set(table.samples);
  const generationOf = new Map<string, string>();
  for (const batch of earlier.filter((each) => !each.retest)) {
    for (const id of batch.table.samples) if (sent.has(id) && !generationOf.has(id)) generationOf.set(id, batch.name);
  }
  if (generationOf.size === 0 || sent.size - generationOf.size > MOST_SHARE_NEW * sent.size) return null;
  const [generation, own] = [...Map.groupBy(generationOf.keys(), (id) => generationOf.get(id) ?? '')].reduce((a, b) =>
    b[1].length >= a[1].length ? b : a,
  );
  // What most of them were tested at: a parent among them may have had the whole panel.
  const plants = new Set(own);
  const testedIn = new Map<string, number>();
  for (const batch of earlier.filter((each) => each.table.samples.some((id) => plants.has(id)))) {
    for (const { rows, markers } of blocksOf(batch)) {
      const count = rows.filter((row) => plants.has(batch.table.samples[row])).length;
      for (const marker of markers.map((at) => batch.table.markers[at]))
        testedIn.set(marker, (testedIn.get(marker) ?? 0) + count);
    }
  }
  const markers = table.markers.filter((marker) => 2 * (testedIn.get(marker) ?? 0) < plants.size).length;
  return name !== generation && 2 * markers > table.markers.length
    ? { generation, plants: plants.size, markers }
    : null;
}
