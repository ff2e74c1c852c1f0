/** A cross that is entered by hand, before or after its seedlings, and a season's new name. */
import { describeFixing } from '../../../core/advice/crossing-plan/crossing-plan.ts';
import { NO_CROP } from '../../../core/crop/crop.ts';
import { fewestPollinations, pollinationsFor, type Yield, yieldOf } from '../../../core/crop/pollinations.ts';
import {
  countShown,
  type FieldCross,
  hasParents,
  isIdleSpare,
  plannedCross,
  plantsToSample,
} from '../../../core/field/field-cross.ts';
import { isOpen } from '../../../core/field/plan-changes.ts';
import { plantsCountedOn, shortfallOf } from '../../../core/field/shortfall.ts';
import { crossesOfProgeny } from '../../../core/field/progeny-parents.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { CallInput } from '../../../shared/api/calls.ts';
import { loadSamples } from '../../project/call-tables.ts';
import { sampleIdsOf } from '../../project/cross-parents.ts';
import { importsOf } from '../../project/import-order.ts';
import { ACCEPTED_PLANS, FIELD_CROSSES, SEASONS } from '../../project/kinds/field.ts';
import { PARENTS, PLANT_MARKS, SETTINGS } from '../../project/kinds/programme.ts';
import type { Project } from '../../project/project.ts';
import {
  crossesOfSeason,
  generationNames,
  type GrownFamily,
  highestFamily,
  newCross,
  refuseLookalike,
} from './seasons.ts';
import { familiesOfSeedlings } from './seedlings.ts';

type NewCross = CallInput<'field.addCross'>;

/** The seedlings that a new cross is of: the family that is named, or else its own if those come after both parents. */
function grownFamilyOf(project: Project, { season, family, female, male }: NewCross): GrownFamily | undefined {
  const label = (family === undefined ? `${season}-${highestFamily(project, season) + 1}` : family)?.toLowerCase();
  const found = familiesOfSeedlings(project).find(
    (each) => each.family.toLowerCase() === label && each.season.toLowerCase() === season.toLowerCase(),
  );
  if (found === undefined) {
    if (typeof family !== 'string') return undefined;
    const cause = `No seedlings of season ${season} that lack a cross are named after ${family}.`;
    throw new InputError({}, cause, 'Check the name, or whether the cross is recorded already.');
  }
  if (found.plants.includes(female) || found.plants.includes(male)) {
    if (family === undefined) return undefined;
    throw new InputError({}, `A plant of ${found.family} cannot be its parent.`, 'Choose older plants.');
  }
  const plates = importsOf(project).filter(({ calls, retest }) => calls !== null && !retest);
  const samples = plates.map(({ calls }) => loadSamples(project, calls ?? ''));
  const generations = generationNames(project);
  const generationOf = (id: string): number =>
    generations.indexOf(plates[samples.findIndex((ids) => ids.includes(id))]?.batch ?? '');
  const own = generationOf(found.plants[0]);
  if (family === undefined && own <= Math.max(generationOf(female), generationOf(male))) return undefined;
  const parents = generations[(own < 0 ? generations.length : own) - 1];
  return { number: found.number, generation: plates.find(({ batch }) => batch === parents)?.id ?? '' };
}

function yieldIn(project: Project): Yield | null {
  return yieldOf(project.read(SETTINGS).crop ?? NO_CROP);
}

export function addCross(project: Project, request: NewCross, recipient?: string): FieldCross {
  const { season, family: _, made = false, seedsHarvested = null, pollinations = null, ...given } = request;
  const { female, male, plants } = given;
  const grown = grownFamilyOf(project, request);
  const isMade = made || seedsHarvested !== null || grown !== undefined;
  const yields = female === male || grown !== undefined ? null : yieldIn(project);
  const needed = yields && (isMade ? fewestPollinations : pollinationsFor)(seedsHarvested ?? plants, yields);
  const own = plannedCross(season, 0, {
    ...given,
    ...(recipient !== undefined && { recipient }),
    status: isMade ? 'made' : 'planned',
    seedsWanted: plants,
    seedsHarvested,
    pollinationsWanted: (pollinations ?? needed) || undefined,
    byHand: true,
    ownCount: true,
  });
  const others = crossesOfSeason(project, season);
  // A cross of the plan that is entered as made is that cross, and keeps the family that its labels have.
  const planned = others.find(
    (each) =>
      made && !grown && isOpen(each) && hasParents(each, female, male) && describeFixing(each) === describeFixing(own),
  );
  // Its plants go first to make up for those that the season lacks.
  const makesUp = shortfallOf(others).plants - shortfallOf([...others, { ...own, countedOn: 0 }]).plants;
  const summary = isMade ? `Recorded the cross ${female} × ${male} as made` : `Added the cross ${female} × ${male}`;
  return project.change('field', summary, (edit) => {
    const { family: _family, note: _note, ...part } = own;
    const cross = planned
      ? { ...planned, ...part, spare: false, countedOn: plantsCountedOn(planned) }
      : newCross(edit, season, { ...part, countedOn: plantsToSample(own) - makesUp }, grown);
    edit.put(FIELD_CROSSES, cross.family, cross);
    const stored = edit.records.get(SEASONS, season);
    if (stored && others.length === 0 && !grown) edit.put(SEASONS, season, { ...stored, awaitsPlan: true });
    return cross;
  });
}

/** The cross with another count. While it is only planned, that is also the seeds to make, and sets its pollinations. */
export function withCount(project: Project, cross: FieldCross, count: number): FieldCross {
  if (count === countShown(cross)) return { ...cross, ownCount: true };
  if (cross.status !== 'planned') return { ...cross, plants: count, ownCount: true };
  const yields = cross.female === cross.male || count === 0 ? null : yieldIn(project);
  const { pollinationsWanted = Infinity } = cross;
  // Where the season's limit left no margin for failed pollinations, a new count gets none either.
  const hasMargin = yields !== null && pollinationsWanted >= pollinationsFor(Math.max(1, cross.seedsWanted), yields);
  return {
    ...cross,
    seedsWanted: count,
    plants: isIdleSpare(cross) ? 0 : count,
    countedOn: cross.countedOn ?? (cross.spare ? 0 : cross.seedsWanted),
    pollinationsWanted: yields === null ? undefined : (hasMargin ? pollinationsFor : fewestPollinations)(count, yields),
    ownCount: true,
  };
}

export function renameSeason(project: Project, from: string, to: string, relabel: boolean): number | null {
  const season = project.get(SEASONS, from);
  if (season === undefined) throw new InputError({}, `There is no season ${from}.`, 'Choose one that has crosses.');
  const crosses = crossesOfSeason(project, from);
  const known = [
    ...sampleIdsOf(project),
    ...[PARENTS, PLANT_MARKS].flatMap((kind) => [...project.byKey<unknown>(kind).keys()]),
  ];
  const [labelled] = crossesOfProgeny(known, crosses).keys();
  if (relabel && labelled !== undefined)
    throw new InputError({ plant: labelled }, 'It has its label already.', 'Rename the season, and keep the labels.');
  // A season may take the name of the generation that its seedlings became.
  if (from.toLowerCase() !== to.toLowerCase()) refuseLookalike(project, to, labelled !== undefined);
  const stale = crosses.filter(({ family }) => relabel && !family.startsWith(`${to}-`));
  const issued = from.toLowerCase() === to.toLowerCase() ? 0 : highestFamily(project, to);
  const numberOf = ({ family }: FieldCross): number => issued + Number(family.split('-').at(-1));
  return project.changeWithId('field', `Renamed the season ${from} to ${to}`, (edit) => {
    edit.move(SEASONS, from, to, season);
    for (const cross of crosses) {
      const family = stale.includes(cross) ? `${to}-${numberOf(cross)}` : cross.family;
      edit.move(FIELD_CROSSES, cross.family, family, { ...cross, family, season: to });
    }
    for (const { key, value } of project.list(ACCEPTED_PLANS))
      if (value.season === from) edit.put(ACCEPTED_PLANS, key, { ...value, season: to });
  });
}
