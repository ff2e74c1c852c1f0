import { forBreeders } from './for-breeders.ts';

/** The pages of docs/ that a breeder may need in the field, built into the app. */
const TEXTS = import.meta.glob<string>(
  '../../../../docs/{guide,goal,crop,outcrossers,traits,formats,checks,genotyping,statistics,crossing,recipients,planning,scheme,method,history,project-file}.md',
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
  ['goal', 'The goal'],
  ['crop', 'The crop'],
  ['outcrossers', 'Outcrossers'],
  ['traits', 'Traits'],
  ['formats', 'File formats'],
  ['checks', 'Checks'],
  ['genotyping', 'Genotyping'],
  ['statistics', 'Statistics'],
  ['crossing', 'Crossing'],
  ['recipients', 'Recipients'],
  ['planning', 'Planning'],
  ['scheme', 'Crossing schemes'],
  ['method', 'Method'],
  ['history', 'History'],
  ['project-file', 'Project file'],
]);

export interface ManualPage {
  id: string;
  label: string;
  markdown: string;
}

export const MANUAL: ManualPage[] = [...LABELS]
  .map(([id, label]) => ({ id, label, markdown: TEXTS[`${DOCS}${id}.md`] }))
  .filter(({ markdown }) => markdown !== undefined)
  .map((page) => ({ ...page, markdown: forBreeders(page.markdown) }));

export function imageAddress(source: string): string | undefined {
  return IMAGES[DOCS + source.replace(/^\.\//, '')];
}
