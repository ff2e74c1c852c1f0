import type { ReadContext } from '../format.ts';

const NO_NAME = /^(|\.|-+|\?|N\/?A)$/;

/** The names of sequenced sites. One that has no id is named after its place. */
export function siteNames({ notes }: ReadContext, ids: string[], chromosomes: string[], positions: string[]): string[] {
  if (ids.some((id) => NO_NAME.test(id)))
    notes.state('Marker names', 'Chromosome_position where there is no ID', 'Some rows have no ID.');
  return ids.map((id, site) => (NO_NAME.test(id) ? `${chromosomes[site]}_${positions[site]}` : id));
}
