import type { Calendar } from './calendar.ts';
import { type Crop, FIXING_WORDS } from './crop.ts';

export const MONTHS = Array.from({ length: 12 }, (_, month) =>
  new Date(2000, month).toLocaleDateString('en-US', { month: 'long' }),
);

/** Each setting's name and value, as History and the command line say them. Those that are not set are left out. */
export function describeCrop(crop: Crop | null = null, calendar?: Calendar): [name: string, value: string][] {
  const seasons = crop?.seasons.map(({ name, month }) => `${name} from ${MONTHS[month - 1]}`).join(', ');
  return Object.entries({
    crop: crop?.name || null,
    selfing: crop?.selfs === false ? 'impossible' : null,
    propagation: crop?.clonal ? 'clonal' : null,
    'pollinations a season': crop?.pollinations,
    'seeds per pollination': crop?.seedsPerPollination,
    'share of pollinations that take': crop?.seedsPerPollination && crop.takeRate,
    'seeds per self': crop?.seedsPerSelf,
    'way of fixing lines': crop && FIXING_WORDS[crop.fixing],
    'generations of single-seed descent': crop?.fixing === 'ssd' ? crop.ssdGenerations : null,
    'generations a year': seasons ? null : crop?.generationsPerYear,
    seasons: seasons || null,
    start: calendar?.start,
    deadline: calendar?.deadline,
  }).flatMap(([name, value = null]) => (value === null ? [] : [[name, String(value)]]));
}
