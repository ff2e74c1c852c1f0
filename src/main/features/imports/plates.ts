/** Questions about single files that need their plants' ids, which only the whole programme settles. */
import type { Correction } from '../../../core/population/programme.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { listNames, nameResolver } from '../../../core/text/names.ts';
import type { Exchange } from '../../../shared/api/imports.ts';
import { programmeOf, storedFiles } from '../../pipeline/stored-programme.ts';
import type { ProjectInputs } from '../../project/inputs.ts';

interface Plate {
  id: string;
  name: string;
  batch: string;
  /** In the file's order. */
  plants: string[];
}

function platesOf(inputs: ProjectInputs): Plate[] {
  const { batches } = programmeOf(storedFiles(inputs), { ...inputs, corrections: [] }).programme;
  return batches.flatMap(({ name: batch, table, plates = [table] }) =>
    inputs.imports
      .filter((each) => each.batch === batch)
      .map(({ id, name }, index) => ({ id, name, batch, plants: plates[index].samples })),
  );
}

/** The plants of some imports, without the known ones that were run beside new ones as controls. */
export function ownPlants({ inputs, ids }: { inputs: ProjectInputs; ids: string[] }): string[] {
  const plates = platesOf(inputs);
  const first = plates.findIndex(({ id }) => ids.includes(id));
  const known = new Set(plates.slice(0, first).flatMap(({ plants }) => plants));
  const listed = [...new Set(plates.flatMap(({ id, plants }) => (ids.includes(id) ? plants : [])))];
  return listed.every((id) => known.has(id)) ? listed : listed.filter((id) => !known.has(id));
}

function exchangeOfPlates(plates: Plate[], ids: string[]): Correction[] {
  const [one, other] = ids.map((id) => plates.find((plate) => plate.id === id));
  if (one === undefined || other === undefined || one === other || one.batch !== other.batch) {
    const cause = 'Two plates are exchanged only if they are two files of calls of one generation.';
    throw new InputError({}, cause, 'If a file is in the wrong generation, change its role.');
  }
  if (one.plants.length !== other.plants.length) {
    const cause = `It has ${one.plants.length} samples and ${other.name} has ${other.plants.length}, so their rows do not pair off.`;
    throw new InputError({ file: one.name }, cause, 'Exchange the samples pair by pair.');
  }
  // A control that is on both plates was merged into one row, which is right either way.
  const isOwn = (id: string): boolean => one.plants.includes(id) !== other.plants.includes(id);
  return one.plants.flatMap((id, row): Correction[] => {
    const partner = other.plants[row];
    if (id === partner) return [];
    if (isOwn(id) && isOwn(partner)) return [{ kind: 'exchange', batch: one.batch, plants: [id, partner] }];
    const cause = `It is on both plates, but in different rows.`;
    throw new InputError({ plant: isOwn(id) ? partner : id }, cause, 'Exchange the samples pair by pair.');
  });
}

export function exchanges({ inputs, imports, pairs = [], batch }: Exchange & { inputs: ProjectInputs }): Correction[] {
  const plates = platesOf(inputs);
  if (imports !== undefined) return exchangeOfPlates(plates, imports);
  const batches = [...Map.groupBy(plates, (plate) => plate.batch)].map(([name, own]) => ({
    name,
    plants: new Set(own.flatMap(({ plants }) => plants)),
  }));
  const spellingOf = nameResolver(plates.flatMap(({ plants }) => plants));
  const seen = new Set<string>();
  const plantNamed = (name: string): string => {
    const plant = spellingOf(name);
    if (plant === undefined) throw new InputError({ plant: name }, 'It has no calls.', 'Check the spelling.');
    if (seen.has(plant)) throw new InputError({ plant }, 'It is named twice.', 'Name each sample once.');
    seen.add(plant);
    return plant;
  };
  return pairs.map(([one, other]) => {
    const plants: [string, string] = [plantNamed(one), plantNamed(other)];
    // A later stage may have taken only one of the two tubes.
    const fitting = batches.filter((each) =>
      batch === undefined
        ? plants.every((id) => each.plants.has(id))
        : each.name === batch && plants.some((id) => each.plants.has(id)),
    );
    if (fitting.length === 1) return { kind: 'exchange', batch: fitting[0].name, plants };
    const names = listNames(fitting.map(({ name }) => name));
    throw fitting.length === 0
      ? new InputError({}, `${listNames(plants)} are not in ${batch ?? 'one generation'}.`, 'Check their names.')
      : new InputError({}, `${listNames(plants)} were run in ${names}.`, 'Name the one in which they were exchanged.');
  });
}
