/**
 * Hides 5% of the calls of a real programme and counts how many inference recovers, beside a guess from the parents
 * alone. Takes the input flags of `crosswise rank`: node bench/recovery.ts --genotypes FILE --map FILE --pedigree FILE
 */
import { Command } from 'commander';
import { type AppliedGoal, inferForGoal } from '../src/core/objective/apply-goal.ts';
import { type Call, callAt, MISSING_CODE } from '../src/core/genome/calls.ts';
import { genotypeProbabilities } from '../src/core/inference/genotype-probabilities.ts';
import { gatherPopulation, type Population } from '../src/core/population/population.ts';
import { seededRandom } from '../src/core/genome/random.ts';
import { addInputFlags, type InputFlags, loadAnalysis } from '../src/main/hosts/cli/input-files.ts';
import { report } from './support/measure.ts';

const MASKED_SHARE = 0.05;

interface Hidden {
  row: number;
  marker: number;
  truth: string;
}

function spell({ first, second }: Call): string {
  return [first, second].sort().join('/');
}

function hideCalls({ table }: Population): Hidden[] {
  const random = seededRandom(1);
  return table.samples.flatMap((_, row) =>
    table.markers.flatMap((_, marker) => {
      const call = callAt(table, row, marker);
      if (random() >= MASKED_SHARE || call === null || call.second === null) return [];
      table.codes[row * table.markers.length + marker] = MISSING_CODE;
      return [{ row, marker, truth: spell(call) }];
    }),
  );
}

/** The chance that the likeliest genotype, by the parents' calls at this marker and the selfing steps, is right. */
function guessFromParents(one: Call, other: Call, selfings: number, truth: string): number {
  const chances = new Map<string, number>();
  const add = (first: string, second: string, chance: number): void => {
    const genotype = spell({ first, second, phased: false });
    chances.set(genotype, (chances.get(genotype) ?? 0) + chance);
  };
  for (const a of [one.first, one.second ?? one.first]) {
    for (const b of [other.first, other.second ?? other.first]) {
      add(a, b, 2 ** -selfings);
      add(a, a, (1 - 2 ** -selfings) / 2);
      add(b, b, (1 - 2 ** -selfings) / 2);
    }
  }
  const likeliest = [...chances].filter(([, chance]) => chance === Math.max(...chances.values()));
  return likeliest.filter(([genotype]) => genotype === truth).length / likeliest.length;
}

function compare(inference: AppliedGoal, hidden: Hidden[]): void {
  const { table, rowOf } = inference.calls;
  const entries = new Map(inference.population.pedigree.map((entry) => [entry.id, entry]));
  const selfings = new Map(
    inference.selfedFamilies.flatMap(({ plants, selfings }) => plants.map((id) => [id, selfings])),
  );
  const all = { calls: 0, recovered: 0, stated: 0 };
  const withParents = { calls: 0, recovered: 0, guessed: 0 };
  for (const [row, ofPlant] of Map.groupBy(hidden, ({ row }) => row)) {
    const id = table.samples[row];
    const genotypes = genotypeProbabilities(inference, id);
    const parents = [entries.get(id)?.parent1, entries.get(id)?.parent2].flatMap(
      (parent) => rowOf.get(parent ?? '') ?? [],
    );
    for (const { marker, truth } of ofPlant) {
      const likeliest = genotypes[marker].at(0);
      const recovered = +(likeliest?.alleles.join('/') === truth);
      all.calls++;
      all.recovered += recovered;
      all.stated += likeliest?.probability ?? 0;
      const [one, other] = parents.flatMap((parent) => callAt(table, parent, marker) ?? []);
      if (other === undefined) continue;
      withParents.calls++;
      withParents.recovered += recovered;
      withParents.guessed += guessFromParents(one, other, entries.get(id)?.selfings ?? selfings.get(id) ?? 0, truth);
    }
  }
  const percent = (part: number, whole: number): string => `${((100 * part) / whole).toFixed(1)}%`;
  report(
    `All ${all.calls} hidden calls`,
    `${percent(all.recovered, all.calls)} recovered, ${percent(all.stated, all.calls)} expected`,
  );
  report(
    `The ${withParents.calls} with both parents called`,
    `${percent(withParents.recovered, withParents.calls)} recovered, ${percent(withParents.guessed, withParents.calls)} from the parents alone`,
  );
}

const flags = addInputFlags(new Command()).parse().opts<InputFlags>();
const analysis = await loadAnalysis(flags, { needsTargets: false });
const [programme, goal] = [analysis.programme(), analysis.goal];
const population = gatherPopulation(programme);
const hidden = hideCalls(population);
compare(inferForGoal(population, goal), hidden);
