import type { ListedTarget } from '../../../core/formats/input-file.ts';
import type { Priority, Target } from '../../../core/goal/goal.ts';

/** A target while it is being filled in. It keeps the fields of every kind, so that changing kind loses nothing. */
export interface TargetDraft {
  kind: Target['kind'];
  name: string;
  marker: string | null;
  allele: string | null;
  sources: string[];
  /** The place of an interval, or of a marker that is not on the map. */
  chromosome: string | null;
  /** While it is Mb, so are the two positions. */
  unit: 'cM' | 'Mb';
  startCm: number | null;
  endCm: number | null;
  /** Null follows the goal's window. */
  leftCm: number | null;
  rightCm: number | null;
  priority: Priority | 'avoid';
  weight: number;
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
  unit: 'cM',
  priority: 'essential',
  weight: 1,
};

export function draftOf({ window, avoid, ...target }: ListedTarget): TargetDraft {
  const position = target.kind === 'interval' ? undefined : target.position;
  const tie = position && { chromosome: position.chromosome, startCm: position.positionCm };
  const inMb = target.megabases && { unit: 'Mb' as const, startCm: target.megabases[0], endCm: target.megabases[1] };
  return { ...BLANK_DRAFT, ...target, ...window, ...tie, ...inMb, ...(avoid && { priority: 'avoid' }) };
}

export function defaultNameOf({ kind, marker, chromosome, startCm, unit }: TargetDraft): string {
  if (kind !== 'interval') return marker ?? '';
  return chromosome === null || startCm === null ? '' : `${chromosome}@${startCm}${unit === 'Mb' ? 'Mb' : ''}`;
}

/** Throws what is still lacking, in words for the user. */
export function targetOf(draft: TargetDraft, usualWindowCm: number, isOnMap: boolean): ListedTarget {
  const { kind, marker, allele, sources, chromosome, startCm, endCm, leftCm, rightCm, priority, weight } = draft;
  const window =
    leftCm === null && rightCm === null
      ? {}
      : { window: { leftCm: leftCm ?? usualWindowCm, rightCm: rightCm ?? usualWindowCm } };
  const common = {
    name: draft.name.trim() || defaultNameOf(draft),
    ...(priority === 'avoid' ? { avoid: true as const } : window),
    ...(priority === 'optional' && { priority, weight }),
  };
  // The project works out the cM, now and whenever the map changes.
  const inMb = (start: number, end: number): Pick<Target, 'megabases'> =>
    draft.unit === 'Mb' ? { megabases: [Math.min(start, end), Math.max(start, end)] } : {};
  if (kind !== 'allele' && sources.length === 0) throw new Error('Say which founder the target comes from.');
  if (kind === 'interval') {
    if (chromosome === null || startCm === null) throw new Error('Give the chromosome and the position.');
    return {
      ...common,
      kind,
      chromosome,
      startCm,
      endCm: endCm ?? startCm,
      ...inMb(startCm, endCm ?? startCm),
      sources,
    };
  }
  if (marker === null) throw new Error('Choose the marker.');
  const position = isOnMap || chromosome === null || startCm === null ? null : { chromosome, positionCm: startCm };
  if (!isOnMap && position === null) throw new Error(`${marker} is not on the map. Give its chromosome and position.`);
  const atMarker = {
    ...common,
    marker,
    ...(position && { position, ...inMb(position.positionCm, position.positionCm) }),
  };
  if (kind === 'source') return { ...atMarker, kind, sources };
  if (allele === null) throw new Error('Choose the allele that you want.');
  return { ...atMarker, kind, allele };
}
