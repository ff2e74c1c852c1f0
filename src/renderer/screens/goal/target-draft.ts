import type { Target } from '../../../core/goal/goal.ts';

/** A target while it is being filled in. It keeps the fields of every kind, so that changing kind loses nothing. */
export interface TargetDraft {
  kind: Target['kind'];
  name: string;
  marker: string | null;
  allele: string | null;
  sources: string[];
  chromosome: string | null;
  startCm: number | null;
  endCm: number | null;
  /** Null follows the goal's window. */
  leftCm: number | null;
  rightCm: number | null;
}

export const BLANK_DRAFT: TargetDraft = {
  kind: 'source',
  name: '',
  marker: null,
  allele: null,
  sources: [],
  chromosome: null,
  startCm: null,
  endCm: null,
  leftCm: null,
  rightCm: null,
};

export function draftOf({ window, ...target }: Target): TargetDraft {
  return { ...BLANK_DRAFT, ...target, ...window };
}

export function defaultNameOf({ kind, marker, chromosome, startCm }: TargetDraft): string {
  if (kind !== 'interval') return marker ?? '';
  return chromosome === null || startCm === null ? '' : `${chromosome}@${startCm}`;
}

/** Throws what is still lacking, in words for the user. */
export function targetOf(draft: TargetDraft, usualWindowCm: number): Target {
  const { kind, marker, allele, sources, chromosome, startCm, endCm, leftCm, rightCm } = draft;
  const window =
    leftCm === null && rightCm === null
      ? {}
      : { window: { leftCm: leftCm ?? usualWindowCm, rightCm: rightCm ?? usualWindowCm } };
  const common = { name: draft.name.trim() || defaultNameOf(draft), ...window };
  if (kind !== 'allele' && sources.length === 0) throw new Error('Say which founder the target comes from.');
  if (kind === 'interval') {
    if (chromosome === null || startCm === null) throw new Error('Give the chromosome and the position.');
    return { ...common, kind, chromosome, startCm, endCm: endCm ?? startCm, sources };
  }
  if (marker === null) throw new Error('Choose the marker.');
  if (kind === 'source') return { ...common, kind, marker, sources };
  if (allele === null) throw new Error('Choose the allele that you want.');
  return { ...common, kind, marker, allele };
}
