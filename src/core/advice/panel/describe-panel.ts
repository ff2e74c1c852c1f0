import { formatCall } from '../../genome/calls.ts';
import { listNames } from '../../text/names.ts';
import type { MarkerPool, PoolChromosome, PoolMarker } from './marker-pool.ts';
import { NEAR_CM, type PairCoverage, type Panel, type PanelGap, SHORTEST_GAP_CM, type StoredPanel } from './panel.ts';
import type { Span } from './spacing.ts';
import { needsOfTargets } from './target-markers.ts';

interface Interval extends Span {
  /** How many of its two ends are markers, and not the chromosome's ends. */
  markedEnds: number;
}

const lengthOf = ({ startCm, endCm }: Span): number => endCm - startCm;

function intervalsOf(chromosome: PoolChromosome, pair: number, counts: (marker: PoolMarker) => boolean): Interval[] {
  const positions = chromosome.markers.flatMap((each) =>
    each.informative[pair] && counts(each) ? each.positionCm : [],
  );
  return [chromosome.startCm, ...positions].map((startCm, at) => ({
    startCm,
    endCm: positions[at] ?? chromosome.endCm,
    markedEnds: +(at > 0) + +(at < positions.length),
  }));
}

function gapsOf({ pairs, chromosomes }: MarkerPool, isUsable: (marker: PoolMarker) => boolean): PanelGap[] {
  return chromosomes
    .filter(({ covered }) => covered)
    .flatMap((chromosome) => {
      const gaps = pairs.flatMap((pair, at) =>
        intervalsOf(chromosome, at, isUsable)
          .filter((each) => lengthOf(each) > SHORTEST_GAP_CM || each.markedEnds === 0)
          .map(({ startCm, endCm }) => ({ startCm, endCm, pair })),
      );
      return [...Map.groupBy(gaps, ({ startCm, endCm }) => `${startCm} ${endCm}`).values()]
        .map((same) => ({
          chromosome: chromosome.name,
          startCm: same[0].startCm,
          endCm: same[0].endCm,
          pairs: same.map(({ pair }) => pair),
        }))
        .sort((a, b) => a.startCm - b.startCm);
    });
}

function coverageOf(pool: MarkerPool, onPanel: ReadonlySet<PoolMarker>, gaps: PanelGap[]): PairCoverage[] {
  return pool.pairs.map((pair, at) => {
    let [longestIntervalCm, nearCm, totalCm] = [0, 0, 0];
    for (const chromosome of pool.chromosomes.filter(({ covered }) => covered)) {
      const own = gaps.filter((gap) => gap.chromosome === chromosome.name && gap.pairs.includes(pair));
      for (const interval of intervalsOf(chromosome, at, (marker) => onPanel.has(marker))) {
        const within = own.filter(({ startCm, endCm }) => startCm >= interval.startCm && endCm <= interval.endCm);
        const unfillableCm = within.reduce((sum, gap) => sum + lengthOf(gap), 0);
        longestIntervalCm = Math.max(longestIntervalCm, lengthOf(interval) - unfillableCm);
        nearCm += Math.min(lengthOf(interval), interval.markedEnds * NEAR_CM);
        totalCm += lengthOf(interval);
      }
    }
    const markers = [...onPanel].filter(({ informative }) => informative[at]).length;
    return { pair, markers, longestIntervalCm, shareNear: totalCm === 0 ? +(markers > 0) : nearCm / totalCm };
  });
}

/** How a set of markers serves the goal as it now stands, which may have changed since they were chosen. */
export function describePanel(pool: MarkerPool, stored: StoredPanel): Panel {
  const [onPanel, pinned, barred] = [stored.markers, stored.pinned, stored.barred].map(
    (names) => new Set(names.flatMap((name) => pool.find(name) ?? [])),
  );
  const best = needsOfTargets(pool, (marker) => !barred.has(marker), [...pinned]);
  // Of a panel chosen for another goal, the markers that come nearest stand in.
  const isComplete = best.needs.every(({ marker }) => onPanel.has(marker));
  const { needs, notes } = isComplete ? best : needsOfTargets(pool, (marker) => onPanel.has(marker), [...pinned]);
  const needsOf = Map.groupBy(needs, ({ marker }) => marker);
  const gaps = gapsOf(pool, (marker) => !barred.has(marker));
  const unmapped = stored.markers.filter((name) => pool.find(name) === undefined);
  const idle = [...pinned].filter((marker) => !marker.informative.includes(true) && !needsOf.has(marker));
  return {
    founders: pool.founders,
    pairs: pool.pairs,
    markers: pool.chromosomes.flatMap(({ name: chromosome, markers }) =>
      markers
        .filter((marker) => onPanel.has(marker))
        .map((marker) => ({
          marker: marker.name,
          chromosome,
          positionCm: marker.positionCm,
          role: needsOf.get(marker)?.[0].role ?? 'background',
          targets: [...new Set(needsOf.get(marker)?.map(({ target }) => target))],
          pinned: pinned.has(marker),
          informative: marker.informative,
          calls: marker.calls.map(formatCall),
        })),
    ),
    gaps,
    coverage: coverageOf(pool, onPanel, gaps),
    notes: [
      ...pool.notes,
      ...notes,
      ...(unmapped.length === 0 ? [] : [`On the panel, but no longer on the map: ${listNames(unmapped)}.`]),
      ...(idle.length === 0
        ? []
        : [`Pinned, but not known to tell any founders apart: ${listNames(idle.map(({ name }) => name))}.`]),
    ],
  };
}
