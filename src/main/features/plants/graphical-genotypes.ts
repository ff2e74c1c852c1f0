import { createHash } from 'node:crypto';
import type { AppliedGoal } from '../../../core/objective/apply-goal.ts';
import { formatCall } from '../../../core/genome/calls.ts';
import { donorsByDescent, scoresByDonors } from '../../../core/statistics/own-donors.ts';
import { paintCalls, paintDesirability, paintOrigins, sitesOf } from '../../../core/statistics/painting.ts';
import { recipientScores, type RecipientScores } from '../../../core/statistics/recipient-scores.ts';
import { NO_MARKER } from '../../../core/inference/sites.ts';
import { InputError } from '../../../core/text/input-error.ts';
import { drawGenotypes, type PictureOptions } from '../../../shared/genotypes/picture.ts';
import type { Colouring, Genome, PaintedPlant } from '../../../shared/api/population.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { requireKnownPlants } from '../../pipeline/known-plants.ts';
import { extentOf } from '../../../core/genome/map.ts';
import type { Import } from '../../../shared/schemas/imports.ts';
import { elitesOf, hasElites } from '../../../core/goal/goal.ts';

type Scores = { any: RecipientScores; ofPlant: (id: string) => RecipientScores } | null;

function scoresIn({ population, founders, goal }: AppliedGoal): Scores {
  const { recipient } = goal;
  if (recipient === null || hasElites(goal)) return null;
  const donors = founders.filter((id) => id !== recipient);
  const any = recipientScores(population.table, recipient, donors, 'some');
  const donorsOf = donorsByDescent(population, recipient, founders);
  const scoresFor = scoresByDonors(population, recipient);
  return any && { any, ofPlant: (id: string) => scoresFor(donorsOf(id)) ?? any };
}

/** Null without a genotyped recipient. */
function scoresOf(analysis: Analysis): Scores {
  return analysis.keep('recipient scores', scoresIn, analysis.inference());
}

export function describeGenome(analysis: Analysis): Genome {
  const { population, chromosomes, placedTargets, avoided, founders, goal } = analysis.inference();
  // The rows that the window has painted are kept under this key, and should outlast the typing of a field note.
  const from = JSON.stringify([analysis.source.key, goal], (name, value: unknown) =>
    name === 'imports' ? (value as Import[]).filter(({ kind }) => kind !== 'notes') : value,
  );
  const possible: [Colouring, boolean][] = [
    ['origin', true],
    ['desirability', chromosomes.some((chromosome) => chromosome.goal !== null)],
    ['calls', scoresOf(analysis) !== null],
  ];
  return {
    key: createHash('sha256').update(from).digest('hex'),
    chromosomes: chromosomes.map(({ name, sites }, index) => ({
      name,
      startCm: Math.min(extentOf(population.chromosomes[index]).startCm, sites.at(0)?.positionCm ?? 0),
      endCm: Math.max(population.chromosomes[index].endCm, sites.at(-1)?.positionCm ?? 0),
      columns: sites.map(({ marker, positionCm, locus }) =>
        marker === NO_MARKER
          ? { name: locus?.name ?? '', positionCm, calls: null }
          : {
              name: population.table.markers[marker],
              positionCm,
              calls: population.table.callsOfMarker[marker].map(formatCall),
            },
      ),
    })),
    targets: [...placedTargets, ...avoided].map(({ target, chromosome, startCm, endCm }, at) => ({
      name: target.name,
      chromosome,
      startCm,
      endCm,
      avoided: at >= placedTargets.length,
    })),
    founders,
    recipient: goal.recipient,
    elites: elitesOf(goal),
    // By origin, a founder is one colour from end to end.
    colourings: (population.candidateIds.every((id) => founders.includes(id)) ? possible.toReversed() : possible)
      .filter(([, can]) => can)
      .map(([colouring]) => colouring),
  };
}

/** Paints any of `ids` when asked, so that a picture of thousands never holds them all. */
export function painterOf(analysis: Analysis, ids: string[], colouring: Colouring): (id: string) => PaintedPlant {
  requireKnownPlants(analysis, ids);
  const inference = analysis.inference();
  const { table } = inference.population;
  const sites = sitesOf(inference);
  let done = 0;
  return (id) => {
    analysis.onProgress?.(done++ / ids.length, 'Drawing genotypes');
    const row = inference.calls.rowOf.get(id);
    const codes = new Uint16Array(sites.length);
    sites.forEach(({ marker }, site) => {
      if (row !== undefined && marker !== NO_MARKER) codes[site] = table.codes[row * table.markers.length + marker];
    });
    if (colouring === 'origin') return { id, codes, ...paintOrigins(inference, id) };
    if (colouring === 'desirability') return { id, codes, ...paintDesirability(inference, id) };
    const scores = scoresOf(analysis);
    if (scores === null) {
      throw new InputError(
        {},
        'Calls are coloured against the recipient’s, and there are none.',
        'Name a genotyped recipient.',
      );
    }
    return { id, codes, ...paintCalls(inference, scores.ofPlant(id), scores.any, row) };
  };
}

export function drawPlants(
  analysis: Analysis,
  ids: string[],
  options: PictureOptions = {},
): ReturnType<typeof drawGenotypes> {
  return drawGenotypes(describeGenome(analysis), ids, painterOf(analysis, ids, options.colouring ?? 'origin'), options);
}
