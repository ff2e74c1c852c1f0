import type { Layout } from '../choices.ts';
import type { ReadContext } from '../format.ts';
import type { Decision } from '../notes.ts';
import { CHROMOSOME_HEADING, columnOf, MARKER_HEADINGS, PLANT_HEADINGS, POSITION_HEADINGS } from '../text/headings.ts';

const MARKER_NAME =
  /^(snp|rs\d|ax[-._]\d|s\d+[a-z]?_\d{3}|chr|m(kr?|rk)?[-_.]?\d+$|marker|locus|bopa|ssr|umc\d|bnlg|rm\d|x?gwm|kasp|\d+_\d{4,}$)/i;
const PLANT_NAME = /^(bc\d|f\d|dh|ril|plant|line|ind|sample|parent|donor|recipient|p\d+$|[rd]p$)/i;

export interface TableNames {
  /** The headings of the columns of calls. */
  across: string[];
  /** The ids of the first rows. */
  down: string[];
  idHeading: string;
  otherHeadings: string[];
}

export function inferLayout(
  { knownMarkers }: ReadContext,
  { across, down, idHeading, otherHeadings }: TableNames,
): Decision<Layout> {
  const share = (names: string[], fits: (name: string) => boolean): number =>
    names.filter(fits).length / Math.max(1, names.length);
  const lead = (fits: (name: string) => boolean): number => share(across, fits) - share(down, fits);
  const layoutOf = (markersAcross: boolean): Layout => (markersAcross ? 'plants-in-rows' : 'plants-in-columns');
  if (columnOf([idHeading], ...MARKER_HEADINGS) >= 0) {
    return { value: 'plants-in-columns', reason: `The column ${idHeading} names the rows.` };
  }
  if (columnOf(otherHeadings, CHROMOSOME_HEADING) >= 0 && columnOf(otherHeadings, ...POSITION_HEADINGS) >= 0) {
    return { value: 'plants-in-columns', reason: 'Each row has a chromosome and a position.' };
  }
  const [mappedAcross, mappedDown] = [across, down].map((names) => names.some((name) => knownMarkers.has(name)));
  if (mappedAcross !== mappedDown) {
    return {
      value: layoutOf(mappedAcross),
      reason: `The names of the ${mappedAcross ? 'columns' : 'rows'} are on the map.`,
    };
  }
  if (columnOf([idHeading], ...PLANT_HEADINGS) >= 0) {
    return { value: 'plants-in-rows', reason: `The column ${idHeading} names the rows.` };
  }
  const evidence = lead((name) => MARKER_NAME.test(name)) - lead((name) => PLANT_NAME.test(name));
  if (Math.abs(evidence) > 0.4) {
    return {
      value: layoutOf(evidence > 0),
      reason: `The names of the ${evidence > 0 ? 'columns' : 'rows'} look like markers.`,
    };
  }
  return {
    value: 'plants-in-rows',
    reason: 'No heading says which way round the table lies; this is the usual way.',
    doubtful: true,
  };
}
