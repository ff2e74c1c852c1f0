import { listNames } from '../../../core/text/names.ts';
import { describeCorrection } from '../../../core/checks/corrections.ts';
import type { ChangeDetails } from '../../../shared/api/history.ts';
import type { Import } from '../../../shared/schemas/imports.ts';
import type { Settings } from '../../../shared/schemas/project.ts';
import { RANKED_BY } from '../../../shared/text/history.ts';
import { countOf } from '../../../core/text/numbers.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import { IMPORTS } from '../../project/kinds/imports.ts';
import {
  ACCEPTED_FINDINGS,
  CORRECTIONS,
  DECISIONS,
  GOAL,
  PLANT_MARKS,
  SETTINGS,
} from '../../project/kinds/programme.ts';
import type { RecordKind } from '../../project/record-kind.ts';
import type { Records } from '../../project/records.ts';
import { describeGoal } from '../goal/describe.ts';
import { PANEL } from '../../project/kinds/panel.ts';
import type { StoredPanel } from '../../../core/advice/panel/panel.ts';
import { describeCrop } from '../../../core/crop/describe.ts';

function describeSettings({
  errorRate,
  populationType,
  mapFunction,
  cmPerMb,
  ranking,
  crop,
  calendar,
}: Settings): string[] {
  return [
    ...describeCrop(crop, calendar).map(([name, value]) => `${name[0].toUpperCase()}${name.slice(1)}: ${value}`),
    `Error rate: ${errorRate === null ? 'estimated' : `${Number((100 * errorRate).toPrecision(3))}%`}`,
    `Plants with no pedigree: ${populationType === 'auto' ? 'descent judged from their calls' : `taken as ${populationType}`}`,
    `Map function: ${mapFunction ?? 'as in the map’s file'}`,
    ...(cmPerMb ? [`Rate: ${cmPerMb} cM per Mb`] : []),
    `Ranking: by ${RANKED_BY[ranking.method]}, ${ranking.selfing ? 'with' : 'without'} selfing`,
  ];
}

function describeImport({ name, summary, batch, retest, asParents, warnings }: Import): string[] {
  const into =
    batch === null || batch === name
      ? ''
      : asParents
        ? ' (as parents)'
        : retest
          ? ' (a retest)'
          : ` (generation ${batch})`;
  return [`${name}${into}: ${summary}`, ...warnings.map((warning) => `Warning: ${warning}`)];
}

function describeStoredPanel(panel: StoredPanel | null): string[] {
  if (panel === null) return [];
  const lists = { Markers: panel.markers, Pinned: panel.pinned, Barred: panel.barred };
  return Object.entries(lists).flatMap(([heading, names]) =>
    names.length === 0 ? [] : `${heading}: ${names.join(', ')}`,
  );
}

export function detailsOfChange(project: Records, changeId: number): ChangeDetails {
  const linesOf = <Value>(
    kind: RecordKind<Value>,
    describe: (value: Value, key: string) => string | string[],
  ): string[] => project.writtenBy(changeId, kind).flatMap(({ key, value }) => describe(value, key));
  return {
    decisions: project.writtenBy(changeId, DECISIONS).map(({ value }) => value),
    lines: [
      ...linesOf(IMPORTS, describeImport),
      ...linesOf(GOAL, describeGoal),
      ...linesOf(SETTINGS, describeSettings),
      ...linesOf(PANEL, describeStoredPanel),
      ...linesOf(CORRECTIONS, describeCorrection),
      ...project.removedBy(changeId, CORRECTIONS).map((each) => `Withdrawn: ${describeCorrection(each)}`),
      ...project.removedBy(changeId, ACCEPTED_FINDINGS).map(({ summary }) => `No longer accepted: ${summary}`),
      ...linesOf(ACCEPTED_FINDINGS, ({ summary }) => `Accepted: ${summary}`),
      ...linesOf(
        PLANT_MARKS,
        ({ status, note }, plant) =>
          `${plant}: ${listNames([status.replace('-', ' '), ...(note ? [`noted "${note}"`] : [])])}`,
      ),
      ...linesOf(
        FIELD_CROSSES,
        ({ family, female, male, status, seedsHarvested }) =>
          `${family}: ${female} × ${male}, ${status}${seedsHarvested === null ? '' : `, ${countOf(seedsHarvested, 'seed')}`}`,
      ),
    ],
  };
}
