import type { FileKind } from '../../../core/formats/choices.ts';

export const ROLE_CHOICES = [
  { value: 'generation', label: 'A generation, to be ranked' },
  { value: 'retest', label: 'More calls of known plants' },
  { value: 'parents', label: 'New parents, not a generation' },
] as const;

export const KIND_TITLES: Record<FileKind, string> = {
  genotypes: 'Genotypes',
  map: 'Map',
  targets: 'Targets',
  pedigree: 'Pedigree',
  'sample-names': 'Sample names',
  notes: 'Field notes',
  effects: 'Marker effects',
};
