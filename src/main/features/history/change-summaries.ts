import { isDeepStrictEqual } from 'node:util';
import type { Background, Goal } from '../../../core/goal/goal.ts';
import { listNames } from '../../../core/text/names.ts';
import type { Settings } from '../../../shared/schemas/project.ts';

const BACKGROUND_WORDS: Record<Background, string> = {
  all: 'all chromosomes',
  carriers: 'carrier chromosomes',
  none: 'none',
};

function sentence(clauses: (string | false)[], otherwise: string): string {
  const text = clauses.filter(Boolean).join('; ') || otherwise;
  return `${text[0].toUpperCase()}${text.slice(1)}`;
}

export function describeGoalChange(before: Goal, after: Goal): string {
  const [old, current] = [before, after].map(({ targets }) => new Map(targets.map((each) => [each.name, each])));
  const targets = (verb: string, names: string[]): string | false =>
    names.length > 0 && `${verb} the ${names.length === 1 ? 'target' : 'targets'} ${listNames(names)}`;
  const differs = (name: string): boolean => old.has(name) && !isDeepStrictEqual(old.get(name), current.get(name));
  return sentence(
    [
      before.recipient !== after.recipient && `set the recipient to ${after.recipient ?? 'none'}`,
      !isDeepStrictEqual(before.donors, after.donors) && `set the donors to ${listNames(after.donors) || 'none'}`,
      targets(
        'added',
        [...current.keys()].filter((name) => !old.has(name)),
      ),
      targets('changed', [...current.keys()].filter(differs)),
      targets(
        'removed',
        [...old.keys()].filter((name) => !current.has(name)),
      ),
      before.background !== after.background && `set the background to ${BACKGROUND_WORDS[after.background]}`,
      before.windowCm !== after.windowCm && `set the window to ${after.windowCm} cM`,
    ],
    'changed the goal',
  );
}

export function describeSettingsChange(before: Settings, after: Settings): string {
  const [was, now] = [before.ranking, after.ranking];
  return sentence(
    [
      before.errorRate !== after.errorRate && `set the error rate to ${after.errorRate}`,
      before.populationType !== after.populationType && `set the population type to ${after.populationType}`,
      before.mapFunction !== after.mapFunction && `set the map function to ${after.mapFunction ?? "the map's own"}`,
      was.method !== now.method && `set the ranking method to ${now.method}`,
      was.selfing !== now.selfing && `${now.selfing ? 'allowed' : 'barred'} selfing`,
      was.top !== now.top && `set the number of crosses listed to ${now.top}`,
      was.familySize !== now.familySize && `set the family size to ${now.familySize}`,
    ],
    'changed the settings',
  );
}
