/** What is known of the plants besides their calls. */
import { mean } from 'simple-statistics';
import { looseName } from '../text/names.ts';

export interface NotedTrait {
  name: string;
  unit: string | null;
  kind: 'number' | 'date' | 'text';
}

export interface Observation {
  plant: string;
  /** An index into the table's traits. */
  trait: number;
  /** A date is a count of days since 1970. */
  value: number | string;
  /** Its row in the file. */
  row: number;
}

/** One file of field notes or trial means. A plant may have several observations of a trait, or none. */
export interface NoteTable {
  traits: NotedTrait[];
  observations: Observation[];
  /** Typed in the window: these replace what came before them, and an empty value clears it. */
  typed?: boolean;
}

export interface TraitEffects {
  trait: string;
  /** Its column had no name of its own, so it is named after the file. */
  unnamed?: boolean;
  intercept: number | null;
  /** The cross-validated correlation of prediction with phenotype; null if unknown. */
  accuracy: number | null;
  markers: string[];
  /** Whose copies each effect counts. Null for the allele that the genotype file codes higher. */
  alleles: (string | null)[];
  /** Per copy, with the homozygotes at −1 and +1. */
  effects: number[];
}

/** What all of a programme's files say of traits, oldest first. Plants have their ids. */
export interface TraitData {
  notes: NoteTable[];
  effects: TraitEffects[];
  /** Pairs of a marker and the allele that its file numbers higher, where that file names alleles too. */
  higherAlleles: [string, string][];
}

export const NO_TRAITS: TraitData = { notes: [], effects: [], higherAlleles: [] };

export const DAY_MS = 86_400_000;

export function formatNote({ kind }: NotedTrait, value: number | string): string {
  if (typeof value === 'string') return value;
  return kind === 'date' ? new Date(Math.round(value) * DAY_MS).toISOString().slice(0, 10) : `${+value.toPrecision(6)}`;
}

export function headingOf({ name, unit }: Pick<NotedTrait, 'name' | 'unit'>): string {
  return unit === null ? name : `${name} (${unit})`;
}

export interface NoteColumn extends NotedTrait {
  /** By plant. Repeated numbers are averaged, and remarks joined. */
  values: Map<string, number | string>;
}

const SEASON_DAYS = 90;

function summaryOf({ kind }: NotedTrait, values: (number | string)[]): number | string {
  if (kind === 'text') return [...new Set(values)].join('; ');
  const numbers = values as number[];
  // A line is sown every season, and the mean of two years' dates would fall in winter.
  const latest = Math.max(...numbers);
  return mean(kind === 'date' ? numbers.filter((day) => day > latest - SEASON_DAYS) : numbers);
}

/** Columns of one name are one trait, unless they are of different kinds or state different units. */
export function gatherNotes(tables: NoteTable[]): NoteColumn[] {
  const gathered: { trait: NotedTrait; key: string; seen: Map<string, (number | string)[]> }[] = [];
  for (const { traits, observations, typed } of tables) {
    const columns = traits.map((trait) => {
      const namesakes = gathered.filter((each) =>
        [each.key, looseName(each.trait.name)].includes(looseName(trait.name)),
      );
      const known = namesakes.find(
        ({ trait: { kind, unit } }) =>
          kind === trait.kind && (unit === null || trait.unit === null || looseName(unit) === looseName(trait.unit)),
      );
      if (known !== undefined)
        return Object.assign(known, { trait: { ...known.trait, unit: known.trait.unit ?? trait.unit } });
      const name = namesakes.length === 0 ? trait.name : `${trait.name} ${trait.unit ?? trait.kind}`;
      return gathered[gathered.push({ trait: { ...trait, name }, key: looseName(trait.name), seen: new Map() }) - 1];
    });
    for (const { plant, trait, value } of observations) {
      const { seen } = columns[trait];
      if (typed) seen.delete(plant);
      if (value !== '') seen.set(plant, [...(seen.get(plant) ?? []), value]);
    }
  }
  return gathered.map(({ trait, seen }) => ({
    ...trait,
    values: new Map([...seen].map(([plant, values]) => [plant, summaryOf(trait, values)])),
  }));
}

/** Markers are spelt as in the calls, and every allele is named. */
export interface IndexedTrait extends TraitEffects {
  weight: number;
  alleles: string[];
  /** What had to be taken for granted or left out, in sentences for the user. */
  remarks: string[];
}

export type TraitIndex = IndexedTrait[];
