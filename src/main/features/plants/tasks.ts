import { drawingAsSvg } from '../../../core/drawing/svg.ts';
import { callAt, formatCall } from '../../../core/genome/calls.ts';
import { InputError } from '../../../core/text/input-error.ts';
import type { CallInput } from '../../../shared/api/calls.ts';
import type { Genome, PackedPlantList, PaintedPlant } from '../../../shared/api/population.ts';
import { packPlants } from '../../../shared/genotypes/packed-plants.ts';
import { analysisOf } from '../../pipeline/analysis.ts';
import { describeGenome, drawPlants, painterOf } from './graphical-genotypes.ts';
import { requireKnownPlants } from '../../pipeline/known-plants.ts';
import { listPlants } from './plant-list.ts';
import { plantsTable, writeTable } from '../export/result-tables.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import type { Task } from '../../jobs/task.ts';

type Asked<Verb extends 'plants' | 'genome' | 'paint' | 'picture' | 'callsAt' | 'mark' | 'export'> = {
  inputs: ProjectInputs;
  query: CallInput<`population.${Verb}`>;
};

export function plants({ inputs, query }: Asked<'plants'>, { onProgress }: Task): PackedPlantList {
  return packPlants(listPlants(analysisOf(inputs, onProgress), query));
}

export function genome({ inputs }: Asked<'genome'>, { onProgress }: Task): Genome {
  return describeGenome(analysisOf(inputs, onProgress));
}

export function paint({ inputs, query }: Asked<'paint'>, { onProgress }: Task): PaintedPlant[] {
  return query.plants.map(painterOf(analysisOf(inputs, onProgress), query.plants, query.colouring));
}

export function picture({ inputs, query }: Asked<'picture'>, { onProgress }: Task): string {
  return drawingAsSvg(drawPlants(analysisOf(inputs, onProgress), query.plants, { ...query, margin: 16 }), query.title);
}

export function callsAt({ inputs, query: { marker } }: Asked<'callsAt'>, { onProgress }: Task): Map<string, string> {
  const { table } = analysisOf(inputs, onProgress).population();
  const column = table.markers.indexOf(marker);
  if (column < 0) throw new InputError({ marker }, 'There are no calls at this marker.', 'Choose a genotyped marker.');
  const calls = table.samples.map((id, row) => [id, formatCall(callAt(table, row, column))] as const);
  return new Map(calls.filter(([, call]) => call !== ''));
}

export function checkIds({ inputs, query }: Asked<'mark'>, { onProgress }: Task): void {
  const analysis = analysisOf(inputs, onProgress);
  requireKnownPlants(analysis, query.plants, analysis.wholePopulation());
}

export function exportPlants({ inputs, query }: Asked<'export'>, { onProgress }: Task): Promise<Uint8Array> {
  const list = listPlants(analysisOf(inputs, onProgress), query);
  const rowOf = new Map(list.plants.map((plant) => [plant.id, plant]));
  const rows = query.plants?.map((plant) => {
    const row = rowOf.get(plant);
    if (row !== undefined) return row;
    throw new InputError({ plant }, `It is not in ${list.generations[list.generation]}.`, 'Export its own generation.');
  });
  return writeTable(plantsTable({ ...list, plants: rows ?? list.plants }, inputs.marks), 'Plants', query.format);
}
