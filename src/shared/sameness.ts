import { dequal } from 'dequal';
import type { Provenance } from './schemas/project.ts';

/** Whether two pieces of plain data are equal, whatever the order of their keys. */
export const isSame = dequal;

export function restsOnTheSame(then: Provenance, now: Provenance): boolean {
  const basis = ({ imports, goal, corrections, settings }: Provenance): unknown[] => [
    imports,
    goal,
    corrections,
    settings.errorRate,
    settings.populationType,
    settings.mapFunction,
  ];
  return isSame(basis(then), basis(now));
}
