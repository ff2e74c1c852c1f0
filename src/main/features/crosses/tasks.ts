import type { Candidates } from '../../../core/candidates/candidates.ts';
import type { OnProgress } from '../../../core/text/progress.ts';
import { explainCross } from '../../../core/advice/explain/explain-cross.ts';
import { gebv } from '../../../core/scores/breeding-values.ts';
import type { Cross, Method } from '../../../core/scores/cross.ts';
import { log10PcvMap } from '../../../core/search/pcv-map.ts';
import { scoreCross } from '../../../core/search/score-cross.ts';
import type { CallInput } from '../../../shared/api/calls.ts';
import type { CrossList, ExplainedCross, MethodChoice, ParentSummaries, PcvMap } from '../../../shared/api/crosses.ts';
import type { Task } from '../../jobs/task.ts';
import type { Aim } from '../../../core/advice/explain/aim.ts';
import { aimOf } from '../../pipeline/aim.ts';
import { againstRecipient } from '../../pipeline/traits.ts';
import { type Analysis, analysisOf, candidatesAmong } from '../../pipeline/analysis.ts';
import { requireKnownPlants } from '../../pipeline/known-plants.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { crossesTable, writeTable } from '../export/result-tables.ts';
import { summariseParents } from '../plants/carried-targets.ts';
import { listCrosses } from './cross-list.ts';

type Asked<Verb extends 'list' | 'export' | 'explain' | 'score' | 'map' | 'compareMethods' | 'aims'> = {
  inputs: ProjectInputs;
  query: CallInput<`crosses.${Verb}`>;
};

export function list({ inputs, query }: Asked<'list'>, { onProgress }: Task): CrossList {
  const analysis = analysisOf(inputs, onProgress);
  const listed = listCrosses(analysis, query);
  return { ...listed, crosses: againstRecipient(analysis, listed.crosses) };
}

export function aims({ inputs, query }: Asked<'aims'>, { onProgress }: Task): (Aim | null)[] {
  const analysis = analysisOf(inputs, onProgress);
  requireKnownPlants(
    analysis,
    query.flatMap(({ parent1, parent2 }) => [parent1, parent2]),
  );
  return query.map((pair, at) => {
    onProgress(at / query.length, 'Counting the seeds');
    return aimOf(analysis, pair);
  });
}

export function parents({ inputs, query }: Asked<'list'>, { onProgress }: Task): ParentSummaries {
  const analysis = analysisOf(inputs, onProgress);
  const ids = listCrosses(analysis, query).crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]);
  return summariseParents(analysis, [...new Set(ids)], onProgress);
}

export function exportList({ inputs, query: { format, ...query } }: Asked<'export'>, task: Task): Promise<Uint8Array> {
  return writeTable(crossesTable(listCrosses(analysisOf(inputs, task.onProgress), query)), 'Crosses', format);
}

function hindrancesOf(analysis: Analysis, parents: string[]): string[] {
  const statuses = parents.map((id) => analysis.inputs.marks.get(id)?.status);
  const crossable = new Set(analysis.crossableIds());
  const ofPlants = parents.flatMap((id, index) => {
    if (statuses[index] === 'dead') return [`${id} is marked dead.`];
    return crossable.has(id) ? [] : [`${id} is not in the latest generation.`];
  });
  const oneSex = (['male', 'female'] as const).filter((sex) => statuses.every((status) => status === `${sex}-only`));
  return [
    ...ofPlants,
    ...oneSex.map((sex) => `${parents.length === 1 ? 'The plant is' : 'Both plants are'} marked ${sex} only.`),
  ];
}

export function explain({ inputs, query }: Asked<'explain'>, { onProgress }: Task): ExplainedCross {
  const analysis = analysisOf(inputs, onProgress);
  const parents = [...new Set([query.parent1, query.parent2])];
  requireKnownPlants(analysis, parents);
  const candidates = analysis.candidates(parents);
  const second = parents.length - 1;
  return {
    ...explainCross(candidates, 0, second),
    cross: againstRecipient(analysis, [scoreCross(candidates, 0, second, analysis.rankSettings())])[0],
    aim: aimOf(analysis, query),
    hindrances: hindrancesOf(analysis, parents),
  };
}

export function score({ inputs, query }: Asked<'score'>, { onProgress }: Task): Cross {
  const analysis = analysisOf(inputs, onProgress);
  const parents = [...new Set([query.parent1, query.parent2])];
  requireKnownPlants(analysis, parents);
  return scoreCross(analysis.candidates(parents), 0, parents.length - 1, analysis.rankSettings());
}

export function map({ inputs, query: { plants: most, ...settings } }: Asked<'map'>, { onProgress }: Task): PcvMap {
  const analysis = analysisOf(inputs, onProgress);
  const candidates = analysis.candidates();
  const { plants } = candidates;
  const byValue = plants.map((plant) => ({ plant, value: gebv(plant) })).sort((a, b) => b.value - a.value);
  const best = most < plants.length ? analysis.rank(settings).crosses : [];
  const wanted = [
    ...best.flatMap(({ parent1, parent2 }) => [parent1, parent2]),
    ...byValue.map(({ plant }) => plant.id),
  ];
  const chosen = new Set([...new Set(wanted)].slice(0, most));
  const plantIds = byValue.map(({ plant }) => plant.id).filter((id) => chosen.has(id));
  const log10Pcv = analysis.keep('PCV map', mapOf, candidates, plantIds, onProgress);
  return { plantIds, log10Pcv, candidates: plants.length };
}

function mapOf(candidates: Candidates, plantIds: string[], onProgress: OnProgress): ReturnType<typeof log10PcvMap> {
  return log10PcvMap(candidatesAmong(candidates, plantIds), onProgress);
}

/** The water pipe comes last, since it is the slowest. */
const COMPARED: Method[] = ['recommended', 'pcv', 'gebv', 'ohv', 'water-pipe'];
const CHOICES_OF_METHOD = 3;

export function compareMethods({ inputs, query }: Asked<'compareMethods'>, task: Task<MethodChoice[]>): MethodChoice[] {
  const analysis = analysisOf(inputs, task.onProgress);
  const choices: MethodChoice[] = [];
  for (const method of COMPARED) {
    const { crosses } = analysis.rank({ ...query, method, top: CHOICES_OF_METHOD }, 'choice');
    choices.push({ method, crosses });
    task.onPartial(choices);
  }
  return choices;
}
