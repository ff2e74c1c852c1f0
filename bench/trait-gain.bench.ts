/**
 * What the index gains, by the true value of the finished lines. Effects are fitted to a trial of 200 lines, and no
 * marker lies on a gene of the traits. Gains are in standard deviations of the lines' true index.
 */
import { mean, sampleStandardDeviation } from 'simple-statistics';
import { type Random, seededRandom } from '../src/core/genome/random.ts';
import type { Goal } from '../src/core/goal/goal.ts';
import type { Programme } from '../src/core/population/programme.ts';
import { NO_TRAITS, type TraitIndex } from '../src/core/population/traits.ts';
import type { Cross } from '../src/core/scores/cross.ts';
import { onMap, simulateBarley, type SimulatedBarley } from '../src/core/simulation/examples/barley.ts';
import { numberedIds } from '../src/core/simulation/field.ts';
import { FLAWLESS_LAB, genotype } from '../src/core/simulation/lab.ts';
import { bestPlantsOf } from '../src/main/features/plants/best-plants.ts';
import { analysisOfFiles } from '../src/main/pipeline/analysis.ts';
import { report } from './support/measure.ts';

const [TRIALS, BACKCROSSES] = [60, 12];
const [CROSSES, FAMILY_SIZE, KEPT] = [4, 50, 3];
const MOST_GENERATIONS = 8;

const summary = (values: number[]): string =>
  `${mean(values).toFixed(2)} ± ${(sampleStandardDeviation(values) / Math.sqrt(values.length)).toFixed(2)}`;

function copiesAt({ field }: SimulatedBarley, id: string, markers: string[]): number[] {
  const [first, second] = field.allelesOf(id);
  const columnOf = new Map(field.markers.map(({ marker }, at) => [marker, at]));
  return markers.map((marker) => columnOf.get(marker) ?? -1).map((at) => +(first[at] === 'G') + +(second[at] === 'G'));
}

function predicted(barley: SimulatedBarley, index: TraitIndex, id: string): number {
  const copies = copiesAt(barley, id, index[0].markers);
  const sumOf = ({ effects, alleles }: TraitIndex[number]): number =>
    effects.reduce((sum, effect, at) => sum + effect * (alleles[at] === 'G' ? 1 : -1) * (copies[at] - 1), 0);
  return index.reduce((sum, trait) => sum + trait.weight * sumOf(trait), 0);
}

const GENES = ['Rust', 'Mildew'];
type Pair = Pick<Cross, 'parent1' | 'parent2'>;

/** The true index of the doubled haploids with both genes that the markers like best; null if there are too few. */
function finish(barley: SimulatedBarley, index: TraitIndex, crosses: Pair[], random: Random): number | null {
  const { field } = barley;
  const best = crosses
    .flatMap(({ parent1, parent2 }, at) =>
      field.doubledHaploids(
        field.cross(parent1, parent2, [`F1-${at}`], random)[0],
        numberedIds(`DH${at}`, FAMILY_SIZE),
        random,
      ),
    )
    .filter((id) => copiesAt(barley, id, GENES).every(Boolean))
    .map((id) => ({ id, value: predicted(barley, index, id) }))
    .sort((a, b) => b.value - a.value)
    .slice(0, KEPT);
  return best.length < KEPT ? null : mean(best.map(({ id }) => barley.trueIndex(id)));
}

/** Follows the ranking's best cross from the founders on, until the advice is to stop. */
function backcross(
  barley: SimulatedBarley,
  index: TraitIndex,
  goal: Goal,
  random: Random,
): { value: number; predicted: number; generations: number } {
  const { field, programme: trial } = barley;
  const founders = [goal.recipient ?? '', ...goal.donors];
  const batchOf = (name: string, ids: string[]): Programme['batches'][number] => ({
    name,
    table: onMap(genotype(field, ids, FLAWLESS_LAB, random), trial.map),
  });
  const start = field.pedigree.length;
  const batches = [batchOf('F1', [...founders, ...field.cross(founders[0], founders[1], ['F1'], random)])];
  for (;;) {
    const traits = { ...NO_TRAITS, effects: index };
    const programme = { ...trial, batches: [...batches], pedigree: field.pedigree.slice(start), traits, errorRate: 0 };
    const analysis = analysisOfFiles(programme, goal);
    const { plants, stop } = bestPlantsOf(analysis);
    if (stop !== null || batches.length === MOST_GENERATIONS)
      return {
        value: barley.trueIndex(plants[0].id),
        predicted: predicted(barley, index, plants[0].id),
        generations: batches.length,
      };
    const [{ parent1, parent2 }] = analysis.rank({ top: 1 }).crosses;
    const name = `G${batches.length + 1}`;
    batches.push(batchOf(name, field.cross(parent1, parent2, numberedIds(name, 100), random)));
  }
}

const gains: Record<string, number[]> = {};
const note = (name: string, value: number): number => (gains[name] ??= []).push(value);
let barren = 0;
for (let trial = 0; trial < TRIALS; trial++) {
  const random = seededRandom(2015, trial);
  const barley = simulateBarley({ lines: 200, markers: 280 }, random);
  const ids = barley.field.founderIds;
  const deviation = sampleStandardDeviation(ids.map(barley.trueIndex));
  const analysis = analysisOfFiles(barley.programme, barley.goal);
  const { index = [] } = analysis.inference().goal;
  const lines = ids.map((id) => ({ id, value: predicted(barley, index, id), genes: copiesAt(barley, id, GENES) }));
  const byMean = lines
    .flatMap((one, at) => lines.slice(at + 1).map((other) => [one, other]))
    .sort((a, b) => b[0].value + b[1].value - a[0].value - a[1].value);
  const pairsOf = (pairs: typeof byMean): Pair[] =>
    pairs.slice(0, CROSSES).map(([one, other]) => ({ parent1: one.id, parent2: other.id }));
  const ranked = (method: 'usefulness' | 'recommended'): Pair[] =>
    analysis.rank({ method, top: CROSSES, selfing: false, familySize: FAMILY_SIZE }).crosses;
  const holding = byMean.filter(([one, other]) => one.genes.every((copies, gene) => copies + other.genes[gene] > 0));
  const [blind, careful, useful, recommended] = [
    pairsOf(byMean),
    pairsOf(holding),
    ranked('usefulness'),
    ranked('recommended'),
  ].map((crosses) => finish(barley, index, crosses, random));
  barren += +(blind === null);
  if (careful === null || useful === null || recommended === null)
    throw new Error(`Trial ${trial} gave too few lines.`);
  note('Usefulness, over the mean of parents that hold both genes', (useful - careful) / deviation);
  note('Recommended, over the same', (recommended - careful) / deviation);
  if (blind !== null)
    note('Usefulness, over the mean of any parents, where that gave lines', (useful - blind) / deviation);
  if (trial >= BACKCROSSES) continue;
  const [recipient, donor] = [0, 2].map((copies) => lines.find(({ genes }) => genes[0] === copies)?.id ?? '');
  const targets = barley.goal.targets.slice(0, 1);
  const goal: Goal = {
    ...barley.goal,
    recipient,
    donors: [donor],
    targets,
    background: 'all',
    windowCm: 10,
    minRpp: 0.85,
  };
  const [own, plain] = [goal, { ...goal, traits: [] }].map((each) => backcross(barley, index, each, random));
  note('Backcrossing to 85% RPP with the index, over without', (own.value - plain.value) / deviation);
  note('The same, as the effects predict it', (own.predicted - plain.predicted) / deviation);
  note('The generations that this adds', own.generations - plain.generations);
}
for (const [name, values] of Object.entries(gains)) report(name, summary(values));
report('Trials in which the mean of any parents gave too few lines', `${barren} of ${TRIALS}`);
