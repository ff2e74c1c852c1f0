import type { Settings } from '../../../shared/schemas/project.ts';
import { changeSummary } from '../../../shared/text/change-summary.ts';
import { describeCrop } from '../../../core/crop/describe.ts';

export function describeSettingsChange(before: Settings, after: Settings): string {
  const [was, now] = [before.ranking, after.ranking];
  const [cropWas, cropNow] = [before, after].map(({ crop, calendar }) => new Map(describeCrop(crop, calendar)));
  const isOtherCrop = cropWas.get('crop') !== cropNow.get('crop');
  const cropChanges = (isOtherCrop ? ['crop'] : [...new Set([...cropWas.keys(), ...cropNow.keys()])])
    .filter((name) => cropWas.get(name) !== cropNow.get(name))
    .map((name) => (cropNow.has(name) ? `set the ${name} to ${cropNow.get(name)}` : `cleared the ${name}`));
  return changeSummary(
    [
      ...cropChanges,
      before.errorRate !== after.errorRate && `set the error rate to ${after.errorRate ?? "each import's own"}`,
      before.populationType !== after.populationType && `set the population type to ${after.populationType}`,
      before.mapFunction !== after.mapFunction && `set the map function to ${after.mapFunction ?? "the map's own"}`,
      before.cmPerMb !== after.cmPerMb &&
        (after.cmPerMb ? `set the rate to ${after.cmPerMb} cM per Mb` : 'cleared the rate of cM per Mb'),
      was.method !== now.method && `set the ranking method to ${now.method}`,
      was.selfing !== now.selfing && `${now.selfing ? 'allowed' : 'barred'} selfing`,
      was.top !== now.top && `set the number of crosses listed to ${now.top}`,
      was.familySize !== now.familySize && `set the family size to ${now.familySize}`,
    ],
    'changed the settings',
  );
}
