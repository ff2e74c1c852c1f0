import type { Cross, Method } from '../../core/scores/cross.ts';
import type { ChangeTopic, Decision } from '../schemas/project.ts';
import { countOf, formatOneIn, formatPercent, formatRisk } from '../../core/text/numbers.ts';

export const TOPIC_NAMES: Record<ChangeTopic, string> = {
  project: 'Project',
  import: 'Import',
  goal: 'Goal',
  settings: 'Settings',
  correction: 'Correction',
  plants: 'Plants',
  decision: 'Decision',
  'crossing-plan': 'Crossing plan',
  field: 'Field',
  scenario: 'Scenario',
  restore: 'Restore',
  undo: 'Undo',
};

export const RANKED_BY: Record<Method, string> = {
  recommended: 'the recommended score',
  pcv: 'PCV',
  'water-pipe': 'the water pipe',
  gebv: 'GEBV',
  ohv: 'OHV',
  usefulness: 'usefulness',
};

type Pair = Pick<Cross, 'parent1' | 'parent2'>;

/** One line of a ranking, in words. */
export interface CrossLine {
  /** Null for a chosen cross that lay beyond the end of the list. */
  place: number | null;
  name: string;
  pair: Pair;
  chosen: boolean;
  pcv: string;
  lossRisk: string;
}

export function crossLinesOf(crosses: Cross[], top: number, chosen: Pair[] = []): CrossLine[] {
  const keyOf = ({ parent1, parent2 }: Pair): string => JSON.stringify([parent1, parent2].sort());
  const nameOf = ({ parent1, parent2 }: Pair): string =>
    parent1 === parent2 ? `${parent1} selfed` : `${parent1} × ${parent2}`;
  const [chosenKeys, listedKeys] = [new Set(chosen.map(keyOf)), new Set(crosses.map(keyOf))];
  return [
    ...crosses.map((cross, index) => ({
      place: index < top ? index + 1 : null,
      name: nameOf(cross),
      pair: cross,
      chosen: chosenKeys.has(keyOf(cross)),
      pcv: formatOneIn(cross.log10Pcv),
      lossRisk: formatRisk(cross.lossRisk),
    })),
    ...chosen
      .filter((pair) => !listedKeys.has(keyOf(pair)))
      .map((pair) => ({ place: null, name: nameOf(pair), pair, chosen: true, pcv: '', lossRisk: '' })),
  ];
}

/** What a decision's ranking was computed from. */
export function describeBasis({ options, provenance }: Decision): string {
  const { imports, corrections, goal, settings, changeId, version } = provenance;
  const rates =
    settings.errorRate === null ? 'estimated error rates' : `an error rate of ${formatPercent(settings.errorRate)}`;
  return (
    `Ranked by ${RANKED_BY[options.method]}, ${options.selfing ? 'with' : 'without'} selfing, for ` +
    `${countOf(goal.targets.length, 'target')}, from ${countOf(imports.length, 'import')} and ` +
    `${countOf(corrections.length, 'correction')}, at ${rates} ` +
    `(after change ${changeId}, Crosswise ${version}).`
  );
}
