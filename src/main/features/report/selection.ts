import type { FieldCross } from '../../../core/field/field-cross.ts';
import { elitesOf } from '../../../core/goal/goal.ts';
import { formatNote } from '../../../core/population/traits.ts';
import { untestedF1s } from '../../../core/population/untested-f1s.ts';
import { isBred, plantStandings } from '../../../core/statistics/plant-standing.ts';
import { findTrait, floweringOf } from '../../../core/traits/field-notes.ts';
import type { Genome } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { knownPlants } from '../../pipeline/known-plants.ts';
import { notesOf, valuesOf } from '../../pipeline/traits.ts';
import { bestPlantsOf } from '../plants/best-plants.ts';
import { describeGenome, painterOf } from '../plants/graphical-genotypes.ts';
import type { SelectedPlant, Selection } from './facts.ts';

/** More than fit on the page. */
const MOST_PARENTS = 20;
const BEST_PLANTS = 5;
const FEW_FOUNDERS = 4;

/** A long list is cut at its end, so the traits that choose parents come first, and then what the breeder wrote. */
function notesOfPlants(analysis: Analysis, ids: string[]): string[][] {
  const columns = notesOf(analysis);
  const { requirements = [], traits = [] } = analysis.goal;
  const watched = new Set([
    ...[...requirements, ...traits].map(({ trait }) => findTrait(columns, trait)),
    floweringOf(columns),
  ]);
  const values = valuesOf(analysis, ids);
  return ids.map((id) => {
    const { status = 'available', note = '' } = analysis.inputs.marks.get(id) ?? {};
    const value = values.get(id);
    const noted = (isWatched: boolean): string[] =>
      columns.flatMap((column) => {
        const own = watched.has(column) === isWatched ? column.values.get(id) : undefined;
        return own === undefined ? [] : [column.name, formatNote(column, own), column.unit ?? ''].join(' ').trim();
      });
    return [
      ...(status === 'available' ? [] : [`Marked ${status.replace('-', ' ')}`]),
      ...noted(true),
      ...(note.trim() === '' ? [] : [`“${note.trim()}”`]),
      ...(value === undefined
        ? []
        : [
            `Predicted index ${value.toLocaleString('en-US', { maximumSignificantDigits: 3, signDisplay: 'exceptZero' })}`,
          ]),
      ...noted(false),
    ];
  });
}

/** Few founders can have a colour each, so of many only those that these plants descend from are named. */
function withFoundersInUse(genome: Genome, plants: SelectedPlant[]): Pick<Selection, 'genome' | 'plants'> {
  const { founders, recipient } = genome;
  if (founders.length <= FEW_FOUNDERS) return { genome, plants };
  const inUse = new Set(recipient === null ? [] : [0]);
  for (const { first, second } of plants)
    for (const own of [...first, ...second]) if (own < founders.length) inUse.add(own);
  const order = [...inUse];
  const renumbered = (classes: Uint16Array): Uint16Array =>
    classes.map((own) => (inUse.has(own) ? order.indexOf(own) : own));
  return {
    genome: { ...genome, founders: order.map((own) => founders[own]) },
    plants: plants.map((plant) => ({ ...plant, first: renumbered(plant.first), second: renumbered(plant.second) })),
  };
}

/** `crosses` are this season's, for this recipient. */
export function selectionOf(analysis: Analysis, crosses: FieldCross[]): Selection {
  const { plants: ranked, stop } = analysis.summary('best plants', bestPlantsOf);
  const population = analysis.population();
  const known = new Set([...knownPlants(population, analysis.goal.recipient), ...untestedF1s(population)]);
  const inUse = crosses.filter(({ status, spare }) => status === 'made' || (status === 'planned' && !spare));
  const parents =
    stop === null ? inUse.flatMap(({ female, male }) => [female, male]).filter((id) => known.has(id)) : [];
  // The recipient is what the others are measured against, and was not selected.
  const chosen = (ids: string[]): string[] => [...new Set(ids).difference(new Set(elitesOf(analysis.goal)))];
  const kind = chosen(parents).length > 0 ? 'parents' : 'best';
  const lines = stop?.lines?.plants ?? [];
  const all =
    kind === 'parents'
      ? chosen(parents)
      : chosen([...lines, ...ranked.map(({ id }) => id)]).slice(0, Math.max(BEST_PLANTS, lines.length));
  const ids = all.slice(0, MOST_PARENTS);
  const standings = plantStandings(analysis.inference(), analysis.candidates(ids));
  const notes = notesOfPlants(analysis, ids);
  const plants = ids.map(painterOf(analysis, ids, 'origin')).map((painted, at) => {
    const { rpp, finished, lacks } = standings[at];
    return {
      ...painted,
      rpp,
      finished: isBred(analysis.inference(), painted.id) ? finished : null,
      lacks,
      notes: notes[at],
    };
  });
  return { kind, count: all.length, ...withFoundersInUse(describeGenome(analysis), plants) };
}
