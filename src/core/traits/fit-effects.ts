/** Marker effects from field notes. */
import type { CallTable } from '../genome/calls.ts';
import type { NoteColumn, TraitEffects } from '../population/traits.ts';
import { InputError } from '../text/input-error.ts';
import { countOf, formatCount } from '../text/numbers.ts';
import type { OnProgress } from '../text/progress.ts';
import { type DosesOf, ridgeFitter } from './ridge.ts';
import { allelesAt, higherAllele } from './trait-index.ts';

/** Fewer leave too few in a fold to correlate. The work grows with the cube of the plants. */
const TRAINING_PLANTS = { fewest: 20, most: 2500 };
const MOST_CALLS = 50_000_000;

/** The plants with both calls and a note, as rows of the table. */
function rowsOf({ samples }: CallTable, { values }: NoteColumn): number[] {
  return [...samples.keys()].filter((row) => values.has(samples[row]));
}

/** Why effects cannot be fitted to a trait, if they cannot. */
export function obstacleToFitting(table: CallTable, column: NoteColumn): InputError | null {
  const rows = rowsOf(table, column);
  const refusal = (cause: string, wayOut: string): InputError =>
    new InputError({}, `No effects can be fitted to ${column.name}: ${cause}.`, wayOut);
  const have = `${countOf(rows.length, 'plant has', 'plants have')} both calls and a note`;
  if (column.kind === 'text') return refusal('it holds words', 'Score it in numbers.');
  if (rows.length < TRAINING_PLANTS.fewest)
    return refusal(have, `Give at least ${TRAINING_PLANTS.fewest}, or import its effects.`);
  if (rows.length > TRAINING_PLANTS.most || rows.length * table.markers.length > MOST_CALLS) {
    const limit = `the limit is ${formatCount(TRAINING_PLANTS.most)} plants and ${formatCount(MOST_CALLS)} calls`;
    return refusal(`${have}, and ${limit}`, 'Fit it with rrBLUP or BGLR, and import the effects.');
  }
  const isConstant = new Set(rows.map((row) => column.values.get(table.samples[row]))).size === 1;
  return isConstant ? refusal('every plant has the same note', 'Leave it out of the index.') : null;
}

/**
 * A marker has one effect, of the allele that its file codes higher or else of the later in the alphabet. One with more
 * alleles has an effect for each but the first. A missing or dominant call counts as the mean.
 */
export function fitEffects(
  table: CallTable,
  higherAlleles: [string, string][],
  columns: NoteColumn[],
  onProgress?: OnProgress,
): TraitEffects[] {
  for (const obstacle of columns.map((column) => obstacleToFitting(table, column))) if (obstacle) throw obstacle;
  const stated = new Map(higherAlleles);
  const counted = table.markers.flatMap((name, marker) => {
    const alleles = allelesAt(table, marker);
    const own =
      alleles.length > 2 ? alleles.slice(1) : [higherAllele(stated, name, alleles) ?? alleles.at(-1) ?? []].flat();
    return own.map((allele) => ({ name, marker, allele }));
  });
  const dosesAmong =
    (rows: number[]): DosesOf =>
    (at, into) => {
      const { marker, allele } = counted[at];
      const byCode = [
        NaN,
        ...table.callsOfMarker[marker].map(({ first, second }) =>
          second === null ? NaN : +(first === allele) + +(second === allele) - 1,
        ),
      ];
      let [sum, called] = [0, 0];
      for (let plant = 0; plant < rows.length; plant++) {
        into[plant] = byCode[table.codes[rows[plant] * table.markers.length + marker]];
        if (Number.isNaN(into[plant])) continue;
        sum += into[plant];
        called++;
      }
      for (let plant = 0; plant < rows.length; plant++) if (Number.isNaN(into[plant])) into[plant] = sum / called || 0;
    };
  const groups = [...Map.groupBy(columns, (column) => rowsOf(table, column).join()).values()];
  const fitted = groups.flatMap((group, done) => {
    const rows = rowsOf(table, group[0]);
    const fit = ridgeFitter(rows.length, counted.length, dosesAmong(rows), (share) =>
      onProgress?.((done + share) / groups.length, 'Fitting marker effects'),
    );
    return group.map(({ name, values }): TraitEffects => ({
      trait: name,
      markers: counted.map((each) => each.name),
      alleles: counted.map(({ allele }) => allele),
      ...fit(rows.map((row) => Number(values.get(table.samples[row])))),
    }));
  });
  return columns.flatMap(({ name }) => fitted.filter(({ trait }) => trait === name));
}
