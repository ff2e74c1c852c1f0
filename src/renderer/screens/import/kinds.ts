import type { FileKind } from '../../../core/formats/choices.ts';

export const KIND_TITLES: Record<FileKind, string> = {
  genotypes: 'Genotypes',
  map: 'Map',
  targets: 'Targets',
  pedigree: 'Pedigree',
  'sample-names': 'Sample names',
};
