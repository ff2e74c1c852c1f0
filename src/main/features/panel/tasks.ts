import { isDeepStrictEqual } from 'node:util';
import type { MarkerPool } from '../../../core/advice/panel/marker-pool.ts';
import { panelTable } from '../../../core/advice/panel/panel-table.ts';
import {
  DEFAULT_PANEL_SIZE,
  type Panel,
  type PanelChoices,
  type StoredPanel,
} from '../../../core/advice/panel/panel.ts';
import { unlessBadInput } from '../../../core/text/input-error.ts';
import type { TableFormat } from '../../../shared/api/crosses.ts';
import type { PanelView } from '../../../shared/api/panel.ts';
import type { Task } from '../../jobs/task.ts';
import { type Analysis, analysisOf } from '../../pipeline/analysis.ts';
import { chosenPanel, keptPanel, markerPoolFor } from '../../pipeline/panel.ts';
import type { ProjectInputs } from '../../project/inputs.ts';
import { writeTable } from '../export/result-tables.ts';

interface PanelQuery {
  inputs: ProjectInputs;
  choices?: PanelChoices;
}

const namesOn = ({ markers }: Panel): string[] => markers.map(({ marker }) => marker);

function layoutOf({
  chromosomes,
  targets,
}: MarkerPool): Pick<PanelView, 'chromosomes' | 'targets' | 'candidates' | 'markerNames'> {
  return {
    markerNames: chromosomes.flatMap(({ markers }) => markers.map(({ name }) => name)),
    chromosomes: chromosomes.map(({ name, startCm, endCm }) => ({ name, startCm, endCm })),
    // Recipients may differ in their windows, and the first one's is drawn.
    targets: [...Map.groupBy(targets, ({ target }) => target.name).values()]
      .map(([first]) => first)
      .map(({ target, chromosome, startCm, endCm, window, avoided }) => ({
        name: target.name,
        chromosome: chromosomes[chromosome].name,
        startCm,
        endCm,
        avoided,
        ...(avoided ? { leftCm: 0, rightCm: 0 } : window),
      })),
    candidates: chromosomes.flatMap(({ name: chromosome, markers }) =>
      markers.flatMap(({ name, positionCm, informative }) =>
        informative.includes(true) ? { marker: name, chromosome, positionCm } : [],
      ),
    ),
  };
}

function isOutdated(analysis: Analysis, stored: StoredPanel): boolean {
  // The goal may have outgrown the panel, which must still be shown.
  const chosen = unlessBadInput(() => namesOn(chosenPanel(analysis, stored)));
  return !isDeepStrictEqual(chosen, stored.markers);
}

export function view({ inputs, choices: given }: PanelQuery, task: Task): PanelView {
  const analysis = analysisOf(inputs, task.onProgress);
  const pool = markerPoolFor(analysis);
  const [layout, kept] = [layoutOf(pool), inputs.panel];
  if (given === undefined && kept !== null) {
    const onMap = (names: string[]): string[] => names.filter((name) => pool.find(name) !== undefined);
    const choices = { size: kept.size, pinned: onMap(kept.pinned), barred: onMap(kept.barred) };
    const outdated = isOutdated(analysis, { ...kept, ...choices });
    return { ...keptPanel(analysis, kept), ...layout, choices, stored: true, outdated };
  }
  const usable = new Set([
    ...layout.candidates.map(({ marker }) => marker),
    ...pool.targets.flatMap(({ marker }) => marker ?? []),
  ]).size;
  const choices = given ?? { size: Math.max(1, Math.min(DEFAULT_PANEL_SIZE, usable)), pinned: [], barred: [] };
  const panel = chosenPanel(analysis, choices);
  const stored = isDeepStrictEqual(kept, { ...choices, markers: namesOn(panel) });
  return { ...panel, ...layout, choices, stored, outdated: false };
}

/** With the pinned and barred markers as the map spells them. */
export function choose({ inputs, choices }: Required<PanelQuery>, task: Task): StoredPanel {
  const analysis = analysisOf(inputs, task.onProgress);
  const markers = namesOn(chosenPanel(analysis, choices));
  const spelt = (names: string[]): string[] => [
    ...new Set(names.map((name) => markerPoolFor(analysis).find(name)?.name ?? name)),
  ];
  return { size: choices.size, pinned: spelt(choices.pinned), barred: spelt(choices.barred), markers };
}

export function exportPanel(query: PanelQuery & { format: TableFormat }, task: Task): Promise<Uint8Array> {
  return writeTable(panelTable(view(query, task)), 'Panel', query.format);
}
