/** A finished plant descends in the female line from the founder that the goal names, if it names one. */
import type { Goal } from '../goal/goal.ts';
import { type Kin, kinIn } from '../pedigree/kinship.ts';

type Pedigreed = Parameters<typeof kinIn>[0] & { goal: Pick<Goal, 'cytoplasm'> };

/** Accepts every plant where the goal names none. */
export function cytoplasmTest(inference: Pedigreed): (kin: Kin) => boolean {
  const { cytoplasm } = inference.goal;
  if (!cytoplasm) return () => true;
  const wanted = kinIn(inference)(cytoplasm).cytoplasm;
  return (kin) => kin.cytoplasm === wanted;
}

/** What is wrong with a plant's cytoplasm, in words; undefined if nothing is. */
export function cytoplasmFault(inference: Pedigreed, id: string): string | undefined {
  const { cytoplasm } = inference.goal;
  const kin = cytoplasm ? kinIn(inference)(id) : undefined;
  if (kin === undefined || cytoplasmTest(inference)(kin)) return undefined;
  return kin.cytoplasm === null
    ? `no female line to ${cytoplasm} on record`
    : `the cytoplasm of ${kin.cytoplasm}, not ${cytoplasm}`;
}
