import { oriented } from '../../advice/crossing-plan/orientation.ts';
import { shareSeeds } from '../../advice/crossing-plan/share-seeds.ts';
import { UNIFORM_FAMILY_SEEDS } from '../../advice/policy/uniform-family.ts';
import { costOf, type Costs } from '../costs.ts';
import { chanceBy, type Forecast } from '../forecast.ts';
import { describeStrategy, type Scenario } from '../scenario.ts';
import { simulatorOf } from '../simulator.ts';
import { type Start, startFor } from '../start.ts';
import { type Crop, NO_CROP } from '../../crop/crop.ts';
import { withinEffort } from '../strategies/select.ts';
import { filiationsOf } from '../../statistics/filiation.ts';
import { type Filiation, generationName, progenyOf } from '../../pedigree/generation-name.ts';
import type { Timetable } from '../../crop/calendar.ts';
import { type Course, type CourseCross, type CoursePlant, recordCourse } from './course.ts';
import type { Scheme, SchemeCross } from './scheme.ts';
import { withDates } from './words.ts';

export interface SchemeOrder {
  scenario: Scenario;
  seed: number;
  forecast: Forecast;
  costs: Costs;
  timetable?: Timetable | null;
}

/** For each generation, the plants of it from which the finished plant descends. */
function ancestorsOf({ generations, finished }: Course): CoursePlant[][] {
  const ancestors = generations.map((): CoursePlant[] => []);
  let plants = finished;
  for (let generation = generations.length - 1; generation >= 0; generation--) {
    const bred = plants.filter(({ family }) => family !== null);
    ancestors[generation] = [...new Map(bred.map((each) => [each.plant, each])).values()];
    plants = ancestors[generation].flatMap(({ family }) => generations[generation][family ?? 0].parents);
  }
  return ancestors;
}

/** After the first generation, crosses that led nowhere are left out, and their plants go to those that did. */
function shownCrosses(
  crosses: CourseCross[],
  ancestors: CoursePlant[],
  isFirst: boolean,
  crop: Crop,
): Map<number, CourseCross> {
  const led = [...crosses.keys()].filter((at) => ancestors.some(({ family }) => family === at));
  if (isFirst || led.length === 0) return new Map(crosses.entries());
  const genotyped = led.filter((at) => !crosses[at].uniform);
  const totalPlants = crosses.reduce((sum, { seeds, uniform }) => sum + (uniform ? 0 : seeds), 0);
  const weights = genotyped.map((at) => Math.log(crosses[at].seeds));
  const seeds = shareSeeds(weights, { totalPlants, leastSeeds: 1, mostSeeds: null });
  const shared = led.map((at) => ({ ...crosses[at], seeds: seeds[genotyped.indexOf(at)] ?? crosses[at].seeds }));
  if (crosses.every(({ pollinations }) => pollinations === undefined))
    return new Map(led.map((at, place) => [at, shared[place]]));
  // A self's plants cannot go to a cross that has no pollinations for them.
  const matings = shared.map(({ parents, ...sown }) => ({
    ...sown,
    first: parents[0].plant,
    second: parents[1].plant,
  }));
  return new Map(
    led.map((at, place) => [at, { ...shared[place], ...(withinEffort(matings, crop, null)[place] ?? crosses[at]) }]),
  );
}

function letterOf(place: number): string {
  return (place >= 26 ? letterOf(Math.floor(place / 26) - 1) : '') + String.fromCharCode(97 + (place % 26));
}

function crossesOf(course: Course, start: Start): SchemeCross[][] {
  const ancestors = ancestorsOf(course);
  const shown = course.generations.map((crosses, at) =>
    shownCrosses(crosses, ancestors[at], at === 0, start.crop ?? NO_CROP),
  );
  const { ofPlant } = filiationsOf(start.inference);
  const filiations: Filiation[][] = [];
  for (const crosses of course.generations) {
    const filiationOf = ({ name, family }: CoursePlant): Filiation =>
      filiations.at(-1)?.[family ?? -1] ?? ofPlant(name);
    filiations.push(
      crosses.map(({ parents: [one, other], doubled, selfings }) =>
        progenyOf(filiationOf(one), one.plant === other.plant ? null : filiationOf(other), {
          doubledHaploid: doubled,
          selfings,
        }),
      ),
    );
  }
  // Each cross stands below its parents, so that few lines of the drawing cross.
  for (let generation = 1; generation < shown.length; generation++) {
    const above = [...shown[generation - 1].keys()];
    const placeOf = ({ parents }: CourseCross): number => {
      const places = parents.flatMap(({ family }) => (family === null ? [] : above.indexOf(family)));
      return places.length === 0 ? above.length : places.reduce((a, b) => a + b) / places.length;
    };
    shown[generation] = new Map([...shown[generation]].sort(([, a], [, b]) => placeOf(a) - placeOf(b)));
  }
  const idOf = (generation: number, family: number): string =>
    `${generation + 1}${shown[generation].size === 1 ? '' : letterOf([...shown[generation].keys()].indexOf(family))}`;
  const lines = start.hasRecipient ? start.candidates.plants.slice(-1).map(({ id }) => id) : [];
  return shown.map((crosses, generation) => {
    const sourceOf = ({ family }: CoursePlant): string[] =>
      family !== null && shown[generation - 1].has(family) ? [idOf(generation - 1, family)] : [];
    const nameOf = (plant: CoursePlant): string => {
      const [id = String(generation)] = sourceOf(plant);
      if (plant.name !== null) return plant.name;
      if (course.generations[generation - 1][plant.family ?? 0].uniform) return `F1 ${id}`;
      // "Best of 4" would read as one of four plants.
      return /^\d+$/.test(id) ? `best of family ${id}` : `best of ${id}`;
    };
    const pairs = [...crosses.values()].map(({ parents }) => {
      const [parent1, parent2] = parents.map(nameOf);
      const areSibs = parent1 === parent2 && parents[0].plant !== parents[1].plant;
      return { parent1, parent2: areSibs ? 'its sib' : parent2 };
    });
    return [...crosses].map(
      ([family, { parents, seeds, doubled, uniform, selfings, pollinations }], place): SchemeCross => {
        const selected = ancestors[generation].filter((plant) => plant.family === family).map(({ traits }) => traits);
        const planned = generation === 0 ? start.plan?.[family] : undefined;
        const { parent1, parent2 } = pairs[place];
        // Where the goal names a cytoplasm, the simulator has put the female first.
        const isSettled = parent2 === 'its sib' || Boolean(start.inference.goal.cytoplasm);
        const settled = isSettled ? { female: parent1, male: parent2 } : undefined;
        const { female, male } =
          planned ??
          settled ??
          oriented(pairs[place], pairs, { restrictions: new Map(), lines, elites: start.inference.goal.elites });
        return {
          id: idOf(generation, family),
          female,
          male,
          from: [...new Set(parents.flatMap(sourceOf))],
          kind: doubled
            ? 'doubled-haploids'
            : selfings
              ? 'single-seed-descent'
              : parents[0].plant === parents[1].plant
                ? 'self'
                : 'cross',
          name: generationName(filiations[generation][family]),
          ...(pollinations && { pollinations }),
          seeds: uniform && planned === undefined ? UNIFORM_FAMILY_SEEDS : seeds,
          uniform,
          select: uniform ? selected.slice(0, 1) : selected,
        };
      },
    );
  });
}

function schemeOf(course: Course, start: Start, scenario: Scenario, forecast: Forecast, costs: Costs): Scheme {
  let last = 0;
  const generations = crossesOf(course, start).map((crosses, at) => ({
    generation: (last += 1 + Math.max(...course.generations[at].map(({ selfings = 0 }) => selfings))),
    crosses,
    plants: crosses.reduce((sum, { seeds, uniform }) => sum + (uniform ? 0 : seeds), 0),
    finishedBy: chanceBy(forecast, last).value,
  }));
  return {
    from: start.from,
    strategy: describeStrategy(scenario),
    generations,
    chance: chanceBy(forecast, last).value,
    chanceOneLater: chanceBy(forecast, last + 1).value,
    meanGenerations: forecast.meanGenerations ?? last,
    plants: forecast.effort.plants,
    cost: costOf(forecast.effort, costs),
    runs: forecast.runs,
  };
}

/**
 * Grows the forecast's typical run again, so it must have come from this start and this seed. Null if most runs failed.
 */
export function schemeOfForecast(
  from: Start,
  { scenario, seed, forecast, costs, timetable = null }: SchemeOrder,
): Scheme | null {
  const { typicalRun } = forecast;
  if (typicalRun === undefined) return null;
  const start = startFor(from, scenario);
  const course = recordCourse(start, (observer) => simulatorOf(from, scenario)(seed, typicalRun, observer));
  return withDates(schemeOf(course, start, scenario, forecast, costs), timetable);
}
