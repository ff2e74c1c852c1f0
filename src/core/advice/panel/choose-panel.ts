import { InputError } from '../../text/input-error.ts';
import { listNames } from '../../text/names.ts';
import { countOf } from '../../text/numbers.ts';
import { describePanel } from './describe-panel.ts';
import type { MarkerPool, PoolMarker } from './marker-pool.ts';
import { describePairs, type Panel, type PanelChoices } from './panel.ts';
import { spreadEvenly } from './spacing.ts';
import { needsOfTargets } from './target-markers.ts';

function markersNamed(pool: MarkerPool, names: string[], verb: string): PoolMarker[] {
  return names.map((name) => {
    const marker = pool.find(name);
    if (marker !== undefined) return marker;
    throw new InputError(
      { marker: name },
      `It is not on the map, so it cannot be ${verb}.`,
      'Check its spelling, or leave it out.',
    );
  });
}

/**
 * The pinned markers, the targets' own, their flanks, and then as many as `size` leaves, spread so that every pair of
 * founders has its informative markers evenly over the map.
 */
export function choosePanel(pool: MarkerPool, choices: PanelChoices): Panel {
  const pinned = markersNamed(pool, choices.pinned, 'pinned');
  const barred = new Set(markersNamed(pool, choices.barred, 'barred'));
  const both = pinned.find((marker) => barred.has(marker));
  if (both !== undefined) throw new InputError({ marker: both.name }, 'It is both pinned and barred.', 'Choose one.');
  const isCandidate = (marker: PoolMarker): boolean => !barred.has(marker) && marker.informative.includes(true);
  if (!pool.chromosomes.some(({ markers }) => markers.some(isCandidate))) {
    throw new InputError(
      {},
      `No marker that may be used tells ${describePairs(pool.pairs)}: a panel needs calls that share no allele.`,
      'Check the names of the founders, or import their calls at more markers.',
    );
  }

  const { needs } = needsOfTargets(pool, (marker) => !barred.has(marker), pinned);
  const essential = new Set([...pinned, ...needs.flatMap(({ marker, role }) => (role === 'target' ? marker : []))]);
  if (essential.size > choices.size) {
    throw new InputError(
      {},
      `The targets${pinned.length > 0 ? ' and the pinned markers' : ''} alone take ${countOf(essential.size, 'marker')}, and the panel has room for ${choices.size}.`,
      `Make it larger${pinned.length > 0 ? ', or pin fewer' : ''}.`,
    );
  }
  const wanted = [...new Set([...essential, ...needs.map(({ marker }) => marker)])];
  const fixed = new Set(wanted.slice(0, choices.size));
  const stretches = pool.chromosomes
    .filter(({ covered }) => covered)
    .map(({ startCm, endCm, markers }) => ({
      startCm,
      endCm,
      fixed: markers.filter((marker) => fixed.has(marker)),
      free: markers.filter((marker) => !fixed.has(marker) && isCandidate(marker)),
    }));
  const chosen = [...fixed, ...spreadEvenly(stretches, choices.size - fixed.size).flat()];

  const panel = describePanel(pool, { ...choices, markers: chosen.map(({ name }) => name) });
  const unflanked = [...new Set(needs.flatMap(({ marker, target }) => (fixed.has(marker) ? [] : target)))];
  if (unflanked.length > 0)
    panel.notes.push(
      `There is no room for all the flanks of ${listNames(unflanked)}. They need a panel of ${wanted.length}.`,
    );
  if (chosen.length < choices.size)
    panel.notes.push(
      `The panel has ${chosen.length} of the ${choices.size} markers asked for: no other tells the founders apart.`,
    );
  return panel;
}
