import { generationsFromFounders } from '../../../core/pedigree/depth.ts';
import { untestedF1s } from '../../../core/population/untested-f1s.ts';
import { standingOf } from '../../../core/statistics/standing.ts';
import { uncountedOf } from '../../../core/statistics/uncounted.ts';
import type { Generation } from '../../../shared/api/overview.ts';
import type { Analysis } from '../../pipeline/analysis.ts';
import { screeningOf } from '../../pipeline/traits.ts';
import { elitesOf } from '../../../core/goal/goal.ts';
import { testingDone } from './testing-done.ts';

type Summary = Omit<Generation, 'name' | 'index'>;

/**
 * `imported` is all that the import lists. With `earlierIds` null it is the latest generation: the plants that can be crossed.
 */
function summarise(analysis: Analysis, imported: Set<string>, earlierIds: string[] | null): Summary {
  const inference = analysis.inference();
  const candidates =
    earlierIds === null
      ? analysis.candidates()
      : analysis.passingCandidates([...new Set([...earlierIds, ...elitesOf(analysis.goal)])]);
  const founders = new Set(inference.founders);
  const progeny = candidates.plants.filter(({ id }) => !founders.has(id) && imported.has(id));
  const onlyFounders =
    progeny.length === 0 && (earlierIds ?? inference.population.candidateIds).every((id) => founders.has(id));
  const counted = onlyFounders ? candidates.plants.filter(({ id }) => imported.has(id)) : progeny;
  const standing = standingOf(inference, { ...candidates, plants: counted }, analysis.onProgress);
  return {
    ...standing,
    ...testingDone(
      inference,
      counted.map(({ id }) => id),
      (standing.bestCompleteRpp ?? standing.bestRpp)?.plant,
    ),
    onlyFounders,
    uncounted: uncountedOf(imported, {
      counted: counted.map(({ id }) => id),
      kept: [...inference.population.table.samples, ...untestedF1s(inference.population)],
      founders: onlyFounders ? [] : inference.founders,
      dead: [...analysis.inputs.marks].flatMap(([id, { status }]) => (status === 'dead' ? id : [])),
      ruledOut: earlierIds === null ? [...screeningOf(analysis, [...imported]).ruledOut.keys()] : [],
    }),
    fromFounders: onlyFounders
      ? 0
      : generationsFromFounders(
          inference.population.pedigree,
          progeny.map(({ id }) => id),
        ),
  };
}

/** F1s that go on without calls are the latest generation, until something is bred from them. */
function untestedGeneration(analysis: Analysis): Summary | null {
  const inference = analysis.inference();
  const { population, founders } = inference;
  const f1s = population.candidateIds.every((id) => founders.includes(id)) ? untestedF1s(population) : [];
  if (f1s.length === 0) return null;
  const summary = analysis.summary('untested F1s', summarise, new Set(f1s), null);
  // One plant stands for its whole family, so no gene is rare among them.
  const targets = summary.targets.map((target) =>
    target.status === 'rare' ? { ...target, status: 'held' as const } : target,
  );
  return { ...summary, targets };
}

/** Latest first, each worked out when it is asked for. */
export function* generationsOf(analysis: Analysis): Generator<Generation> {
  const inference = analysis.inference();
  const genotyped = new Set(inference.population.table.samples);
  const batches = analysis.programme().batches.filter(({ retest }) => !retest);
  const f1s = untestedGeneration(analysis);
  if (f1s !== null) yield { name: 'F1 (not genotyped)', index: batches.length, untested: true, ...f1s };
  for (const [index, { name, table }] of [...batches.entries()].reverse()) {
    const latest = f1s === null && index === batches.length - 1;
    // Parents that were run again beside their progeny belong to their own generation.
    const older = new Set(batches.slice(0, index).flatMap((batch) => batch.table.samples));
    const own = table.samples.filter((id) => genotyped.has(id) && !older.has(id));
    // Marks concern only the plants that can still be crossed.
    const summary = (latest ? analysis : analysis.unmarked()).summary(
      `generation ${index}`,
      summarise,
      new Set(table.samples),
      latest ? null : own,
    );
    // An import keeps the name that it was given, which may be no more than a plate's.
    const isNamed = summary.kinds.length === 0 || /^(BC|F)\d/i.test(name) || name.includes(summary.kinds[0]);
    yield { name: isNamed ? name : `${name} (${summary.kinds[0]})`, index, ...summary };
  }
}
