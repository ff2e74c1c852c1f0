/** A generation's name as breeders write it: F1, BC2F1, BC2F2, F4, DH. */
import type { Descent } from '../crop/crop.ts';

/** What a name is made from. */
export interface Filiation {
  /** Crosses to the recipient: the F1 is the first, and so a BC2 has 3. */
  toRecipient: number;
  /** Crosses between bred plants since the last of those. */
  intercrosses: number;
  /** 0 for a founder. */
  filial: number;
  doubled: boolean;
}

export const FOUNDER: Filiation = { toRecipient: 0, intercrosses: 0, filial: 0, doubled: false };
export const RECIPIENT: Filiation = { ...FOUNDER, toRecipient: 1 };

const isRecipient = ({ filial, toRecipient }: Filiation): boolean => filial === 0 && toRecipient > 0;

function crossed(one: Filiation, other: Filiation): Filiation {
  const [fewer, more] = [one.toRecipient, other.toRecipient].sort((a, b) => a - b);
  const hybrid = { ...FOUNDER, filial: 1 };
  if (isRecipient(one) || isRecipient(other))
    return { ...hybrid, toRecipient: 1 + (isRecipient(one) ? other : one).toRecipient };
  // A further donor starts the count again.
  if (one.filial === 0 || other.filial === 0) return { ...hybrid, toRecipient: Math.min(1, more) };
  const intercrosses = 1 + Math.max(one.intercrosses, other.intercrosses);
  return { ...hybrid, toRecipient: fewer || Math.min(1, more), intercrosses };
}

/** With no `other`, of a self, or of doubled haploids of the one parent. */
export function progenyOf(one: Filiation, other: Filiation | null, descent: Descent = {}): Filiation {
  const { selfings = 0, doubledHaploid = false } = descent;
  const first = other === null ? { ...one, filial: Math.max(1, one.filial) + 1 } : crossed(one, other);
  return { ...first, filial: first.filial + selfings, doubled: doubledHaploid || first.doubled };
}

/** An intercross has no name that all breeders share. IC1F1 is the first, and BC2IC1F1 that of two BC2 plants. */
export function generationName({ toRecipient, intercrosses, filial, doubled }: Filiation): string {
  if (doubled) return 'DH';
  if (filial === 0) return 'Founders';
  return `${toRecipient > 1 ? `BC${toRecipient - 1}` : ''}${intercrosses > 0 ? `IC${intercrosses}` : ''}F${filial}`;
}

/** Any of those, perhaps with the letter that tells a second such season from the first. */
export const GENERATION_NAME = /^((BC\d+)?(IC\d+)?F\d+|DH)[b-k]?$/;

/** The names among these, the commonest first. */
export function commonestNames(names: string[]): string[] {
  return [...Map.groupBy(names, (name) => name)].sort((a, b) => b[1].length - a[1].length).map(([name]) => name);
}
