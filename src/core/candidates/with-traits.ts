/** What ranking needs of traits besides the chain: each plant's alleles for the index, and when it flowers. */
import { DEFAULT_FLOWERING_DAYS, type LineType } from '../goal/trait-options.ts';
import { NO_MARKER } from '../inference/sites.ts';
import type { NoteColumn } from '../population/traits.ts';
import type { OnProgress } from '../text/progress.ts';
import { daysApart, floweringOf } from '../traits/field-notes.ts';
import { indexedPlants, type NeededSite } from '../traits/indexed-plants.ts';
import type { AppliedGoal } from '../objective/apply-goal.ts';
import type { Candidate } from '../objective/chain.ts';
import type { Candidates } from './candidates.ts';

function neededSites({ chromosomes }: AppliedGoal, lineType: LineType): NeededSite[][] {
  return chromosomes.map(({ sites }) => {
    const needed = [...sites.keys()].filter(
      (at) => (sites[at].locus?.target ?? null) !== null && sites[at].demand.copies > 0,
    );
    const targetAt = (at: number): string | null | undefined => sites[needed[at]]?.locus?.target;
    // The work for RILs grows fast with the needed loci, so an interval is taken by its ends.
    const isInside = (site: number, at: number): boolean =>
      sites[site].marker === NO_MARKER && targetAt(at - 1) === targetAt(at) && targetAt(at + 1) === targetAt(at);
    return needed
      .filter((site, at) => lineType === 'dh' || !isInside(site, at))
      .map((site) => ({ site, alleles: sites[site].desirable }));
  });
}

export function withIndex(
  inference: AppliedGoal,
  candidates: Candidates,
  lineType: LineType,
  onProgress?: OnProgress,
): Candidates {
  const { goal, worthPerUnit } = inference;
  if (goal.index === undefined) return candidates;
  const ids = candidates.plants.map(({ id }) => id);
  const terms = {
    needed: neededSites(inference, lineType),
    lineType,
    worthPerUnit: 2 ** Math.round(Math.log2(worthPerUnit)),
  };
  const indexed = indexedPlants(inference, goal.index, terms, ids, onProgress);
  return { ...candidates, plants: candidates.plants.map((plant, at) => ({ ...plant, indexed: indexed[at] })) };
}

export function withFlowering(
  candidates: Candidates,
  notes: NoteColumn[],
  withinDays: number = DEFAULT_FLOWERING_DAYS,
): Candidates {
  const days = floweringOf(notes)?.values;
  if (days === undefined) return candidates;
  const plants = candidates.plants.map((plant) =>
    days.has(plant.id) ? { ...plant, flowering: { day: Number(days.get(plant.id)), withinDays } } : plant,
  );
  return { ...candidates, plants };
}

type AllowPair = (first: number, second: number) => boolean;

/** Narrows a choice of pairs, where any plant's flowering is known. */
export function inFlowerTogether({ plants }: Candidates, allowPair?: AllowPair): AllowPair | undefined {
  if (!plants.some(({ flowering }) => flowering)) return allowPair;
  return (first, second) => flowerTogether(plants[first], plants[second]) && allowPair?.(first, second) !== false;
}

/** A plant with no note is taken to flower with any other. */
export function flowerTogether({ flowering: one }: Candidate, { flowering: other }: Candidate): boolean {
  return one === undefined || daysApart(one.day, other?.day) <= one.withinDays + 1e-9;
}
