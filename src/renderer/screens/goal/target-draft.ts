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
  const draft: TargetDraft = {
    ...BLANK_DRAFT,
    ...target,
    ...window,
    ...tie,
    ...inMb,
    ...(avoid && { priority: 'avoid' }),
  };
  return draft.endCm === draft.startCm ? { ...draft, endCm: null } : draft;
}

export function defaultNameOf({ kind, marker, chromosome, startCm, unit }: TargetDraft): string {
  if (kind !== 'interval') return marker ?? '';
  return chromosome === null || startCm === null ? '' : `${chromosome}@${startCm}${unit === 'Mb' ? 'Mb' : ''}`;
}

/** Of a draft that its form has passed, and that therefore has all that its kind needs. */
export function targetOf(draft: TargetDraft, usualWindowCm: number, isOnMap: boolean): ListedTarget {
  const { kind, sources, leftCm, rightCm, priority, weight } = draft;
  const [marker, allele, chromosome, startCm] = [draft.marker!, draft.allele!, draft.chromosome!, draft.startCm!];
  const endCm = kind === 'interval' ? (draft.endCm ?? startCm) : startCm;
  const window =
    leftCm === null && rightCm === null
      ? {}
      : { window: { leftCm: leftCm ?? usualWindowCm, rightCm: rightCm ?? usualWindowCm } };
  const common = {
    name: draft.name || defaultNameOf(draft),
    ...(priority === 'avoid' ? { avoid: true as const } : window),
    ...(priority === 'optional' && { priority, weight }),
  };
  // The project works out the cM, now and whenever the map changes.
  const inMb: Pick<Target, 'megabases'> = draft.unit === 'Mb' ? { megabases: [startCm, endCm] } : {};
  if (kind === 'interval') return { ...common, kind, chromosome, startCm, endCm, ...inMb, sources };
  const atMarker = { ...common, marker, ...(!isOnMap && { position: { chromosome, positionCm: startCm }, ...inMb }) };
  return kind === 'source' ? { ...atMarker, kind, sources } : { ...atMarker, kind, allele };
}
