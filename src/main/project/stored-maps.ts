/** What the main thread needs of the maps. Reading them can take long, so the last answer to each question is kept. */
import { listTargets } from '../../core/formats/assemble/goal.ts';
import { isReplaced, type MapFile, mapsInForce, type Rates } from '../../core/formats/assemble/maps-in-force.ts';
import { goalOnMaps } from '../../core/formats/assemble/target-positions.ts';
import type { Goal } from '../../core/goal/goal.ts';
import { importsOf } from './import-order.ts';
import { CONTENTS_ATTACHMENT } from './kinds/imports.ts';
import { GOAL, SETTINGS } from './kinds/programme.ts';
import type { Records } from './records.ts';

const NO_CALLS = { samples: [], markers: [], callsOfMarker: [], codes: new Uint8Array(), allelesNameFounders: false };
const answers = new Map<string, { key: string; answer: unknown }>();

function askMaps<Answer>(
  project: Records,
  [question, ...about]: [string, ...unknown[]],
  ask: (files: (MapFile & { id: string })[], rates: Rates) => Answer,
): Answer {
  const [imports, { cmPerMb, crop }] = [importsOf(project), project.read(SETTINGS)];
  const rates = { cmPerMb, crop: crop && { genome: crop.genome } };
  const key = JSON.stringify([about, rates, imports]);
  if (answers.get(question)?.key !== key) {
    const files = imports.map(({ id, name, addsToMap, calls, contents }) => ({
      ...{ id, name, addsToMap },
      contents: { ...project.attachment(CONTENTS_ATTACHMENT, contents), ...(calls !== null && { table: NO_CALLS }) },
    }));
    answers.set(question, { key, answer: ask(files, rates) });
  }
  return structuredClone(answers.get(question)?.answer) as Answer;
}

/** The goal, with what it gives in Mb placed on the present map. Nothing after this needs to know of Mb. */
export function goalOf(project: Records, goal: Goal = project.read(GOAL)): Goal {
  if (!listTargets(goal).some(({ megabases }) => megabases)) return goal;
  return askMaps(project, ['goal', goal], (files, rates) => goalOnMaps(goal, mapsInForce(files, rates)));
}

export interface MapState {
  hasMap: boolean;
  /** Some positions are physical, and no map in both units places them. */
  usesRate: boolean;
  /** The ids of the maps that a later one has replaced. */
  replaced: string[];
}

export function mapStateOf(project: Records): MapState {
  return askMaps(project, ['state'], (files, rates) => {
    const [atRate, asRead] = [rates, {}].map((rate) => mapsInForce(files, rate).map(({ contents }) => contents));
    const hasCm = asRead.some(({ map }) => map !== undefined);
    return {
      hasMap: atRate.some(({ map, anchors }) => map?.entries.length || anchors?.length),
      usesRate: asRead.some((contents) => contents.cmPerMb ?? (!hasCm && contents.physical)),
      replaced: files.filter((_, index) => isReplaced(files, index)).map(({ id }) => id),
    };
  });
}
