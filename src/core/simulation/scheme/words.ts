import { listNames } from '../../text/names.ts';
import { countOf, formatPercent, formatRoughly } from '../../text/numbers.ts';
import { describeDateAfter, type Timetable } from '../../crop/calendar.ts';
import { commonestNames } from '../../pedigree/generation-name.ts';
import { type Scheme, type SchemeCross, type SchemeGeneration, type Selected } from './scheme.ts';

export const LATER_CROSSES_FOLLOW =
  'This is a typical course. The first row is this season’s crossing plan; later crosses will follow the calls.';

/** Beyond this, a count says more than a list that is cut short. */
const MOST_NAMED = 5;

export function nameOfCross({ female, male, kind }: SchemeCross): string {
  return {
    cross: `${female} × ${male}`,
    self: `${female} selfed`,
    'doubled-haploids': `doubled haploids of ${female}`,
    'single-seed-descent': `single-seed descent from ${female}`,
  }[kind];
}

export function nameOfGeneration({ generation, crosses }: SchemeGeneration): string {
  return commonestNames(crosses.flatMap(({ name }) => name ?? [])).join(' and ') || `Generation ${generation}`;
}

export function withDates(scheme: Scheme, timetable: Timetable | null): Scheme {
  if (timetable === null) return scheme;
  const dated = scheme.generations.map((each) => ({ ...each, date: describeDateAfter(timetable, each.generation) }));
  return { ...scheme, generations: dated };
}

export function describeSeeds({ seeds, uniform, pollinations }: SchemeCross): string {
  const from = pollinations ? ` from ${countOf(pollinations, 'pollination')}` : '';
  return uniform ? `${countOf(seeds, 'seed')}${from}, no genotyping` : `Grow ${countOf(seeds, 'plant')}${from}`;
}

function describeSelected({ fixed, carried, freeOf, rpp, background }: Selected): string {
  const named = (names: string[]): string => (names.length > MOST_NAMED ? `${names.length} targets` : listNames(names));
  const parts = [
    fixed.length > 0 && `${named(fixed)} fixed`,
    carried.length > 0 && `${named(carried)} carried`,
    freeOf.length > 0 && `free of ${listNames(freeOf)}`,
    rpp !== null && (rpp > 0.99 ? 'RPP over 99%' : `RPP about ${formatPercent(rpp, 0)}`),
    background === 1 && 'a clean background',
    background !== null && background < 1 && `background ${Math.floor(100 * background)}% clean`,
  ];
  return parts.filter((part) => part !== false).join('; ') || 'no target';
}

/** A line for each plant that is wanted from the family. */
export function describeSelection({ select, uniform }: SchemeCross, isLast: boolean): string[] {
  if (select.length === 0) return ['Backs up the others'];
  if (uniform && !isLast) return [`All alike: ${describeSelected({ ...select[0], rpp: null, background: null })}`];
  const lead = (at: number): string => (isLast ? 'Finished:' : at === 0 ? 'Select:' : 'And one with:');
  return select.map((selected, at) => `${lead(at)} ${describeSelected(selected)}`);
}

export function summaryOf({ generations, chance, chanceOneLater, plants, cost, runs }: Scheme): string {
  const { generation: last = 0, date } = generations.at(-1) ?? {};
  if (last === 0) return 'A finished plant is probably among today’s plants, so no cross is needed.';
  const later = chanceOneLater > chance ? `, and by generation ${last + 1} in ${formatPercent(chanceOneLater, 0)}` : '';
  return `Finished by generation ${last}${date ? ` (${date})` : ''} in ${formatPercent(chance, 0)} of ${countOf(runs, 'run')}${later}. A run takes about ${formatRoughly(plants)} plants and a cost of ${formatRoughly(cost)}.`;
}

/** For a terminal. */
export function schemeAsText(scheme: Scheme): string {
  const rows = scheme.generations.flatMap(({ crosses, date }, at, all) =>
    crosses.map((cross) => {
      const steps = [nameOfCross(cross), describeSeeds(cross), ...describeSelection(cross, at === all.length - 1)];
      return `${cross.id.padEnd(4)}${steps.join('. ')}. (${[cross.name, date ?? []].flat().join(', ')})`;
    }),
  );
  return [`Scheme (${scheme.strategy}). ${LATER_CROSSES_FOLLOW}`, ...rows, summaryOf(scheme)].join('\n');
}
