/** Plates of one programme may be read from opposite strands, or count opposite alleles. */
import { type Call, callAt, type CallTable } from '../genome/calls.ts';
import { parentsOf } from '../pedigree/pedigree.ts';
import { listNames } from '../text/names.ts';
import { countOf } from '../text/numbers.ts';
import type { ReadContext } from './format.ts';
import { chosen } from './notes.ts';
import { share } from './weigh.ts';
import { COUNTED_MARKERS, COUNTED_PLANTS, homozygoteOf, summariseAlleles } from './allele-summary.ts';

/** The allele that a file of doses does not count, and does not name. */
export const UNCOUNTED = 'other';
const COMPLEMENT: Record<string, string> = { A: 'T', T: 'A', C: 'G', G: 'C' };

const allelesOf = (calls: readonly Call[]): string[] =>
  [...new Set(calls.flatMap(({ first, second }) => [first, second ?? first]))].sort();

function renamed(table: CallTable, renamings: Map<number, (allele: string) => string>): CallTable {
  const callsOfMarker = table.callsOfMarker.map((calls, marker) => {
    const rename = renamings.get(marker);
    return rename
      ? calls.map((call) => ({ ...call, first: rename(call.first), second: call.second && rename(call.second) }))
      : calls;
  });
  return { ...table, callsOfMarker };
}

/** Where two files name one marker's alleles differently, and only one translation fits. */
function translation(own: string[], earlier: string[]): ((allele: string) => string) | undefined {
  if (own.length > 2 || earlier.length > 2 || own.every((allele) => earlier.includes(allele))) return undefined;
  if (own.includes(UNCOUNTED) || earlier.includes(UNCOUNTED)) {
    const counted = own.find((allele) => allele !== UNCOUNTED);
    const [same, rest] = earlier.includes(counted ?? '')
      ? [counted, earlier.find((allele) => allele !== counted)]
      : [UNCOUNTED, earlier.find((allele) => allele !== UNCOUNTED)];
    const fits = counted !== undefined && earlier.length === 2 && earlier.includes(same ?? '');
    return fits ? (allele) => (allele === counted ? same : rest) ?? allele : undefined;
  }
  const turned = own.map((allele) => COMPLEMENT[allele]);
  const isStrand =
    own.length + earlier.length > 2 &&
    !own.some((allele) => earlier.includes(allele)) &&
    !turned.includes(undefined as never) &&
    new Set([...turned, ...earlier]).size === 2;
  return isStrand ? (allele) => COMPLEMENT[allele] : undefined;
}

/** Nothing says which base a dose counts, so its plants would seem to be of other founders. */
function refuseOtherCoding({ grid, choices }: ReadContext, table: CallTable, callsBefore: Call[][]): void {
  const both = table.markers
    .slice(0, COUNTED_MARKERS)
    .map((marker, at) => ({ marker, own: allelesOf(table.callsOfMarker[at]), earlier: allelesOf(callsBefore[at]) }))
    .filter(({ own, earlier }) => own.length > 0 && earlier.length > 0);
  const clashes = both.filter(({ own, earlier }) =>
    /^(01?|1) [ACGT]+$/.test([own.join(''), earlier.join('')].sort().join(' ')),
  );
  if (choices.oppositeAlleles === 'keep' || clashes.length < Math.max(3, both.length / 2)) return;
  const [{ marker, own, earlier }] = clashes;
  throw grid.error(
    {},
    `${marker} has the alleles ${listNames(own)}, but ${listNames(earlier)} in the earlier calls, and most markers differ so.`,
    'Ask the lab for both files as bases, or both as doses.',
  );
}

/**
 * The table with the allele names of the calls before it. Where both use the same two names, as doses do, the plants that
 * both hold, their progeny and the commoner homozygote show whether they mean them alike.
 */
export function withKnownAlleles(context: ReadContext, given: CallTable): CallTable {
  const { knownAlleles, knownPedigree, notes, choices } = context;
  if (knownAlleles.length === 0) return given;
  const parents = new Map(
    knownPedigree.map((entry) => [entry.id, entry.selfings || entry.doubledHaploid ? [] : parentsOf(entry)]),
  );
  const earlier = knownAlleles.map((summary) => ({
    ...summary,
    columnOf: new Map(summary.inbreds.markers.map((marker, column) => [marker, column])),
    kin: summary.inbreds.samples.flatMap((inbred, known) =>
      given.samples
        .flatMap((id, row) => (id === inbred || parents.get(id)?.includes(inbred) ? { known, row } : []))
        .slice(0, COUNTED_PLANTS),
    ),
  }));
  const sightings = given.markers.map((marker) =>
    earlier.flatMap((each) => (each.columnOf.has(marker) ? { each, column: each.columnOf.get(marker) ?? 0 } : [])),
  );
  const callsBefore = sightings.map((all) => all.flatMap(({ each, column }) => each.inbreds.callsOfMarker[column]));
  const translations = new Map(
    given.callsOfMarker.flatMap((calls, marker) => {
      const rename = translation(allelesOf(calls), allelesOf(callsBefore[marker]));
      return rename ? [[marker, rename] as const] : [];
    }),
  );
  if (translations.size > 0)
    notes.state(
      'Alleles',
      `Renamed at ${countOf(translations.size, 'marker')}`,
      'The earlier calls are of the other strand, or count the other allele.',
    );
  const table = renamed(given, translations);

  refuseOtherCoding(context, table, callsBefore);

  // A/T and C/G look the same from either strand.
  const namings = ['01', 'AB', ...(translations.size > 0 ? ['AT', 'CG'] : [])];
  const pairs = table.callsOfMarker.map((calls, marker) =>
    callsBefore[marker].length === 0 ? '' : allelesOf([...calls, ...callsBefore[marker]]).join(''),
  );
  const open = [...pairs.keys()].filter((marker) => namings.includes(pairs[marker]));
  const { majors } = open.length === 0 ? { majors: [] } : summariseAlleles(table);
  const verdicts = open.map((marker) => {
    const vote = (own: string | null, known: string | null): number =>
      own === null || known === null ? 0 : own === known ? -1 : 1;
    const votes = sightings[marker].flatMap(({ each, column }) =>
      each.kin.map(({ known, row }) =>
        vote(homozygoteOf(callAt(table, row, marker)), homozygoteOf(callAt(each.inbreds, known, column))),
      ),
    );
    const byKin = Math.sign(votes.reduce((sum, each) => sum + (each < 0 ? 3 * each : each), 0));
    // Families of other parents are fixed for other alleles, which says nothing of how they are counted.
    const segregates = [table.callsOfMarker[marker], callsBefore[marker]].every((calls) =>
      calls.some((call) => homozygoteOf(call) === null),
    );
    const byMajor = Math.sign(
      sightings[marker].reduce((sum, { each, column }) => sum + vote(majors[marker], each.majors[column]), 0),
    );
    return {
      marker,
      byKin,
      byMajor,
      isOpposite: byKin !== 0 && byMajor !== -1 ? byKin : segregates ? Math.min(byMajor, byKin || byMajor) : 0,
    };
  });
  const [opposite, alike] = [1, -1].map((side) => verdicts.filter(({ isOpposite }) => isOpposite === side));
  if (opposite.length < Math.max(translations.size > 0 ? 1 : 3, alike.length / 5)) return table;
  const isSure = share(opposite, ({ byKin, byMajor }) => byKin > 0 && byMajor > 0) > 0.5;
  const reason = `At ${opposite.length} of ${countOf(open.length, 'marker')}, such as ${table.markers[opposite[0].marker]}, it seems to count the other allele than the calls before it.`;
  const decision = chosen(choices.oppositeAlleles) ?? { value: 'swap', reason, doubtful: !isSure, rival: 'keep' };
  if (notes.decide('oppositeAlleles', decision, { swap: 'Swapped to agree', keep: 'Kept as written' }) === 'keep')
    return table;
  const swapped = alike.length <= opposite.length / 10 ? verdicts : opposite;
  return renamed(table, new Map(swapped.map(({ marker }) => [marker, (allele) => pairs[marker].replace(allele, '')])));
}
