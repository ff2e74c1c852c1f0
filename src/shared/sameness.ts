import type { Provenance } from './schemas/project.ts';

/** Whether two pieces of plain data are equal, whatever the order of their keys. */
export function isSame(one: unknown, other: unknown): boolean {
  if (typeof one !== 'object' || typeof other !== 'object' || one === null || other === null) return one === other;
  const entries = Object.entries(one);
  const others = new Map(Object.entries(other));
  return entries.length === others.size && entries.every(([key, value]) => isSame(value, others.get(key)));
}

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
