import type { Settings } from '../../../shared/schemas/project.ts';
import { changeSummary } from '../../../shared/text/change-summary.ts';

export function describeSettingsChange(before: Settings, after: Settings): string {
  const [was, now] = [before.ranking, after.ranking];
  return changeSummary(
    [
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
