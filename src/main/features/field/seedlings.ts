/** Seedlings that were imported before their cross was entered. */
import { SEASON_NAME } from '../../../core/field/field-cross.ts';
import { crossesOfProgeny } from '../../../core/field/progeny-parents.ts';
import type { SeedlingFamily } from '../../../shared/api/field.ts';
import { sampleIdsOf } from '../../project/cross-parents.ts';
import { FIELD_CROSSES } from '../../project/kinds/field.ts';
import type { Records } from '../../project/records.ts';

/** The families that imported ids name, as `G3-2-017` names G3-2, and that no recorded cross has. */
export function familiesOfSeedlings(project: Records): SeedlingFamily[] {
  const ids = sampleIdsOf(project);
  const recorded = crossesOfProgeny(ids, project.values(FIELD_CROSSES));
  const labelled = ids.flatMap((id) => {
    const [, season = '', number] = /^(?:cw[\da-f]{6}-)?(.+?)[\s_.-]+([1-9]\d{0,2})[\s_.-]+\d+$/.exec(id) ?? [];
    return SEASON_NAME.test(season) && !recorded.has(id) ? { id, season, number: Number(number) } : [];
  });
  return [...Map.groupBy(labelled, ({ season, number }) => `${season}-${number}`.toLowerCase()).values()].map(
    (plants) => {
      const [{ season, number }] = plants;
      return { family: `${season}-${number}`, season, number, plants: plants.map(({ id }) => id) };
    },
  );
}
