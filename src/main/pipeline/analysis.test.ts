import { renameSync } from 'node:fs';
import { expect, test } from 'vitest';
import { packExample } from '../features/projects/tasks.ts';
import { inputsOf } from '../project/inputs.ts';
import { GOAL } from '../project/kinds/programme.ts';
import { storeImport } from '../project/store-import.ts';
import { temporaryProject } from '../project/testing/temporary-project.ts';
import { analysisOf } from './analysis.ts';

const example = packExample('paper-7');

async function exampleInputs() {
  const project = await temporaryProject();
  project.change('import', 'Example', (edit) => {
    for (const each of example.imports) storeImport(edit, each);
    edit.set(GOAL, example.goal);
  });
  const inputs = inputsOf(project);
  project.close();
  return inputs;
}

const marked = (inputs, statuses) => ({
  ...inputs,
  marks: new Map(statuses.map(([id, status]) => [id, { status, note: '' }])),
});
const pairsOf = (ranking) => ranking.crosses.map(({ parent1, parent2 }) => [parent1, parent2]);

test('a change of goal or a correction does not read the calls again, and only the correction gathers them again', async () => {
  const inputs = await exampleInputs();
  const [population, inference] = [analysisOf(inputs).population(), analysisOf(inputs).inference()];
  expect(analysisOf(structuredClone(inputs)).inference()).toBe(inference);
  renameSync(inputs.path, `${inputs.path}.away`);

  const fewer = analysisOf({ ...inputs, goal: { ...inputs.goal, targets: inputs.goal.targets.slice(1) } });
  expect(fewer.population()).toBe(population);
  expect(fewer.inference().placedTargets).toHaveLength(6);

  const [plant] = population.candidateIds;
  const corrected = analysisOf({ ...inputs, corrections: [{ kind: 'exclude-plant', plant }] });
  expect(corrected.population().candidateIds).toEqual(population.candidateIds.slice(1));
});

test('goals that differ in their window or background share one inference', async () => {
  const inputs = await exampleInputs();
  const strict = analysisOf(inputs).inference();
  const lenient = analysisOf({ ...inputs, goal: { ...inputs.goal, windowCm: 20, background: 'carriers' } }).inference();
  expect(lenient.posteriors).toBe(strict.posteriors);
  const loci = ({ chromosomes }) => chromosomes.flatMap(({ goal }) => goal?.loci ?? []).length;
  expect(loci(lenient)).toBeLessThan(loci(strict));
});

test('marks take pairs out of the ranking and leave the order of the rest', async () => {
  const inputs = await exampleInputs();
  const options = { method: 'pcv', top: 200 };
  const all = analysisOf(inputs)
    .rank(options)
    .crosses.filter(({ pcv }) => pcv > 0);
  const inference = analysisOf(inputs).inference();
  const [dead, male, otherMale, female] = new Set(pairsOf({ crosses: all }).flat());
  const analysis = analysisOf(
    marked(inputs, [
      [dead, 'dead'],
      [male, 'male-only'],
      [otherMale, 'male-only'],
      [female, 'female-only'],
    ]),
  );
  const allowed = pairsOf({ crosses: all }).filter(
    (pair) =>
      !pair.includes(dead) &&
      !pair.every((id) => id === male || id === otherMale) &&
      !pair.every((id) => id === female),
  );
  expect(pairsOf(analysis.rank(options)).slice(0, allowed.length)).toEqual(allowed);
  // 100 living plants with their selfs, less three pairs among the males and the female's self.
  expect(analysis.rank(options).pairs).toBe((100 * 101) / 2 - 4);
  expect(analysis.inference()).toBe(inference);
});

test('a computation that was cancelled leaves nothing half done for the next', async () => {
  const inputs = await exampleInputs();
  const expected = structuredClone(analysisOf(inputs).rank({ top: 5 }));
  const other = { ...inputs, settings: { ...inputs.settings, errorRate: 0.02 } };
  analysisOf(other).programme();
  let all = 0;
  analysisOf(inputs, () => all++).rank({ top: 5 });
  expect(all).toBeGreaterThan(10);
  for (const reports of [0, 1, 3, all - 3, all - 1]) {
    analysisOf(other).programme();
    let left = reports;
    const cancel = () => {
      if (left-- === 0) throw new Error('Cancelled');
    };
    expect(() => analysisOf(inputs, cancel).rank({ top: 5 })).toThrow('Cancelled');
    expect(analysisOf(inputs).rank({ top: 5 })).toEqual(expected);
  }
});
