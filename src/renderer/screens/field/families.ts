import { listNames } from '../../../core/text/names.ts';
import type { PedigreeEntry } from '../../../core/pedigree/pedigree.ts';
import { nameOfPair } from '../../../core/advice/crossing-plan/crossing-plan.ts';

/** "50 from R × A and 12 from B selfed". */
export function describeFamilies(entries: PedigreeEntry[]): string {
  const families = Map.groupBy(entries, ({ parent1, parent2, doubledHaploid }) =>
    doubledHaploid && parent1 === parent2
      ? `${parent1} as doubled haploids`
      : nameOfPair({ parent1: parent1 ?? 'unknown', parent2: parent2 ?? 'unknown' }),
  );
  return listNames([...families].map(([name, plants]) => `${plants.length} from ${name}`));
}
