import { forBreeders } from './for-breeders.ts';

/** The pages of docs/ that a breeder may need in the field, built into the app. */
const TEXTS = import.meta.glob<string>(
  '../../../../docs/{guide,overview,goal,get-calls,choose-plants,make-crosses,send-samples,look-ahead,formats,project-file,method}.md',
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
);
const IMAGES = import.meta.glob<string>('../../../../docs/**/*.{png,svg}', {
  query: '?url',
  import: 'default',
  eager: true,
});

const DOCS = '../../../../docs/';

const LABELS = new Map([
  ['guide', 'Guide'],
  ['overview', 'Overview'],
  ['goal', 'Goal'],
  ['get-calls', 'Get calls'],
  ['choose-plants', 'Choose plants'],
  ['make-crosses', 'Make crosses'],
  ['send-samples', 'Send samples'],
  ['look-ahead', 'Look ahead'],
  ['formats', 'File formats'],
  ['project-file', 'Project file'],
  ['method', 'Method'],
]);

export interface ManualPage {
  id: string;
  label: string;
  markdown: string;
}

export const MANUAL: ManualPage[] = [...LABELS].map(([id, label]) => ({
  id,
  label,
  markdown: forBreeders(TEXTS[`${DOCS}${id}.md`]),
}));

export function imageAddress(source: string): string | undefined {
  return IMAGES[DOCS + source.replace(/^\.\//, '')];
}
