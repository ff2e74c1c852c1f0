import { dequal } from 'dequal';
import type { Provenance } from './schemas/project.ts';

export function restsOnTheSame(then: Provenance, now: Provenance): boolean {
  const basis = ({ imports, goal, corrections, settings }: Provenance): unknown[] => [
    imports,
    goal,
    corrections,
    settings.errorRate,
    settings.populationType,
    settings.mapFunction,
  ];
  return dequal(basis(then), basis(now));
}
