/** Which recipient each recorded cross is for. */
import { isSamePair } from '../../core/advice/crossing-plan/crossing-plan.ts';
import type { FieldCross } from '../../core/field/field-cross.ts';
import { activeRecipients, recipientsOf } from '../../core/goal/recipients.ts';
import { untestedF1s } from '../../core/population/untested-f1s.ts';
import { recipientOfCross } from '../../core/recipients/membership.ts';
import type { Analysis } from './analysis.ts';

/** A cross among the donors serves every recipient, and the first that is active stands for them. */
export function ownerOfCross(analysis: Analysis, { female, male }: Pick<FieldCross, 'female' | 'male'>): string | null {
  if (!analysis.isOneOfSeveral) return analysis.goal.recipient;
  return (
    recipientOfCross(analysis.membership(), [female, male]) ?? activeRecipients(analysis.inputs.goal).at(0) ?? null
  );
}

/** Without those of dropped lines, and without the current season's of finished ones, whose past stays on record. */
export function crossesInUse(analysis: Analysis, crosses: FieldCross[], currentSeason: string): FieldCross[] {
  if (!analysis.isOneOfSeveral) return crosses;
  const recipients = recipientsOf(analysis.inputs.goal);
  return crosses.filter((cross) => {
    const owner = ownerOfCross(analysis, cross);
    const { status = 'active' } = recipients.find(({ name }) => name === owner) ?? {};
    return status === 'active' || (status === 'finished' && cross.season !== currentSeason);
  });
}

/** The line's crosses of an earlier season whose progeny have no calls yet, though other lines' have come back. */
export function awaitedCrosses(own: Analysis, earlier: FieldCross[] = []): FieldCross[] {
  if (!own.isOneOfSeveral) return [];
  const { placements, entries } = own.membership();
  const made = earlier.filter(
    ({ status, plants, female, male }) =>
      status === 'made' && plants > 0 && recipientOfCross(own.membership(), [female, male]) === own.goal.recipient,
  );
  const latest = made.filter(({ season }) => season === made.at(-1)?.season);
  if (latest.length === 0) return [];
  const crossable = new Set([...own.population().candidateIds, ...untestedF1s(own.population())]);
  const hasProgeny = [...crossable].some((id) => {
    const { parent1 = null, parent2 = null } = entries.get(id) ?? {};
    if (parent1 === null || parent2 === null) return false;
    return latest.some(({ female, male }) => isSamePair({ parent1: female, parent2: male }, { parent1, parent2 }));
  });
  const bred = latest.flatMap(({ female, male }) => [female, male]).filter((id) => placements.has(id));
  const hasBred = [...crossable].some((id) => placements.has(id));
  return !hasProgeny && (bred.length > 0 ? bred.some((id) => crossable.has(id)) : !hasBred) ? latest : [];
}
