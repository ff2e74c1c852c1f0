import type { NoteTable, TraitData } from '../../population/traits.ts';
import { listNames, looseMatches, nameResolver } from '../../text/names.ts';
import type { NamedContents } from '../input-file.ts';
import type { Programme } from '../../population/programme.ts';
import { parentsOf } from '../../pedigree/pedigree.ts';

/** Gives the notes the plants' ids. One that matches no plant is kept, since its calls may come later. */
function withPlantIds(
  file: string,
  table: NoteTable,
  plants: string[],
  plantOf: (sample: string) => string,
  warnings: string[],
): NoteTable {
  const known = nameResolver(plants);
  const matches = looseMatches([...new Set(table.observations.map(({ plant }) => plantOf(plant)))], plants);
  const strangers = new Map<string, number>();
  const observations = table.observations.map((each) => {
    const id = known(each.plant) ?? known(plantOf(each.plant)) ?? matches.get(plantOf(each.plant));
    if (id === undefined) strangers.set(each.plant, Math.min(each.row, strangers.get(each.plant) ?? Infinity));
    return { ...each, plant: id ?? each.plant };
  });
  if (strangers.size > 0 && plants.length > 0) {
    const places = [...strangers].sort((a, b) => a[1] - b[1]).map(([name, row]) => `${name} (row ${row})`);
    warnings.push(`${file}: These names match no plant, so their notes are not used: ${listNames(places)}.`);
  }
  return { ...table, observations };
}

/** Undefined where no file has notes or effects. A later file's effects on a trait replace an earlier one's. */
export function assembleTraits(
  files: NamedContents[],
  { batches, pedigree }: Programme,
  plantOf: (sample: string) => string,
  warnings: string[],
): TraitData | undefined {
  if (!files.some(({ contents }) => contents.notes ?? contents.effects)) return undefined;
  const plants = [
    ...batches.flatMap(({ table }) => [...table.samples, ...(table.allelesNameFounders ? ['A', 'B'] : [])]),
    ...pedigree.flatMap((entry) => [entry.id, ...parentsOf(entry)]),
  ];
  const notes = files.flatMap(({ name, contents }) =>
    contents.notes === undefined ? [] : withPlantIds(name, contents.notes, plants, plantOf, warnings),
  );
  const effects = new Map(files.flatMap(({ contents }) => contents.effects ?? []).map((each) => [each.trait, each]));
  return {
    notes,
    effects: [...effects.values()],
    higherAlleles: files.flatMap(({ contents }) => contents.higherAlleles ?? []),
  };
}
