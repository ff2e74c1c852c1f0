import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { seededRandom } from '../../core/genome/random.ts';
import { withRecipients } from '../../core/goal/recipients.ts';
import { DEFAULT_COSTS } from '../../core/simulation/costs.ts';
import { simulateConversion } from '../../core/simulation/examples/conversion.ts';
import { DEFAULT_SCENARIO } from '../../core/simulation/scenario.ts';
import { conversionFiles } from '../features/recipients/testing/conversion-files.ts';
import { TASK_AREAS } from '../features/task-areas.ts';
import { analysisOfFiles } from '../pipeline/analysis.ts';
import { importFiles, offered } from './testing/small-files.ts';
import { temporaryService } from './testing/temporary-service.ts';

/** Its tasks run on this thread, so that the test can empty their caches. */
async function projectOf(lines: string[], seed: number) {
  const service = temporaryService();
  const run = async (name, input) => {
    const [area, task] = name.split('.');
    const tasks = await TASK_AREAS[area]();
    return structuredClone(await tasks[task](structuredClone(input), { onProgress() {}, onPartial() {} }));
  };
  Object.assign(service.context.jobs, { run, runInPool: run });
  const call = (name, input?) => service.call(name, input);
  const backcrosses = Object.fromEntries(lines.map((line) => [line, 1]));
  const simulated = simulateConversion({ backcrosses, familySize: 10, markers: 40 }, seededRandom(seed));
  await call('project.create', { name: 'Trial' });
  for (const [name, text] of Object.entries(conversionFiles(simulated)))
    await importFiles(service, [offered(name, text)]);
  await call('goal.set', withRecipients({ ...simulated.goal, windowCm: 20, minRpp: 0.85 }, lines));

  const random = seededRandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const { samples, markers } = simulated.programme.batches.at(-1).table;
  const plants = samples.filter((id) => !lines.includes(id) && !simulated.goal.donors.includes(id));
  const parent = async () => {
    const crosses = (await call('crosses.list', {})).crosses.slice(0, 3);
    return pick(crosses.flatMap(({ parent1, parent2 }) => [parent1, parent2]).filter((id) => plants.includes(id)));
  };
  const setGoal = async (change) => call('goal.set', { ...(await call('goal.get')), ...change });
  const changes = {
    window: () => setGoal({ windowCm: 15 + 15 * random() }),
    rpp: () => setGoal({ minRpp: 0.7 + 0.2 * random() }),
    dead: async () => call('population.mark', { plants: [await parent()], status: 'dead' }),
    sex: async () => call('population.mark', { plants: [await parent()], status: 'male-only' }),
    excludedPlant: async () => call('checks.exclude', { plants: [await parent()] }),
    excludedMarker: () => call('checks.exclude', { markers: [pick(markers)] }),
    errors: () => call('project.setSettings', { errorRate: 0.05 * random() }),
    crop: () => call('project.setSettings', { cropChanges: { seedsPerPollination: 1 + random(), pollinations: 20 } }),
    charging: () => call('order.setTerms', { charge: 'sample', perSample: 1 + random() }),
    costs: () => call('plan.setCosts', { ...DEFAULT_COSTS, perPlant: 1 + random() }),
    panel: () => call('panel.save', { size: 15 + Math.floor(15 * random()), pinned: [], barred: [] }),
    ranking: () => call('project.setSettings', { ranking: { selfing: false, familySize: 20 + pick([1, 2, 3]) } }),
    method: () => call('project.setSettings', { ranking: { method: 'pcv', top: 7 } }),
    limits: () => call('crossingPlan.setSettings', { crosses: pick([2, 3]) }),
    note: () => call('population.mark', { plants: [pick(plants)], note: String(random()) }),
  };
  const shuffled = Object.entries(changes)
    .map(([name, change]) => ({ name, change, order: random() }))
    .sort((a, b) => a.order - b.order);
  return { call, changes: shuffled, changeNamed: changes, pick };
}

const QUESTIONS = [
  ['crosses.list', {}],
  ['crosses.list', { noSibs: true }],
  ['population.plants', {}],
  ['overview.generations'],
  ['checks.list'],
  ['crossingPlan.propose'],
  ['order.get', {}],
  ['panel.get', {}],
  ['recipients.rows'],
];

function forgetEverything() {
  const nothing = { batches: [], note: Math.random() };
  analysisOfFiles(nothing, { recipient: null, donors: [], targets: [] }).wholeProgramme();
}

test.each([
  [['Ash'], 1],
  [['Ash', 'Elm'], 2],
])('after any change to a project of %j, kept results are those worked out afresh', async (lines, seed) => {
  const { call, changes, pick } = await projectOf(lines, seed);
  const ask = async () => {
    const answers = {};
    for (const [name, input] of QUESTIONS) answers[name] = await call(name, input);
    return answers;
  };
  await ask();
  for (const { name, change } of changes) {
    await change();
    await call('recipients.show', { recipient: pick(lines) });
    const kept = await ask();
    forgetEverything();
    expect(kept, name).toEqual(await ask());
  }
});

const SCENARIO = { ...DEFAULT_SCENARIO, familySizes: [30] };
const SAMPLING = { from: 'current', runs: 2, seed: 1 };

test('a forecast, a scheme and an accepted plan are out of date after a change to their inputs, until it is undone', async () => {
  const { call, changes } = await projectOf(['Ash'], 3);
  await call('crossingPlan.setSettings', { totalPlants: SCENARIO.familySizes[0] });
  const compare = () => call('plan.compare', { ...SAMPLING, scenarios: [SCENARIO] });
  const comparison = await compare();
  await call('plan.save', { name: 'Spring', costs: DEFAULT_COSTS, comparison, sizeSearch: null });
  await call('plan.drawScheme', { ...SAMPLING, scenario: SCENARIO });
  const { season, revision } = await call('crossingPlan.propose');
  await call('crossingPlan.accept', { season, revision, note: '' });
  const outdated = async () => ({
    onScreen: (await call('plan.setup')).provenance.key !== comparison.provenance.key,
    saved: (await call('plan.saved'))[0].outdated,
    scheme: (await call('plan.scheme')).outdated,
    plan: (await call('field.record')).planIsOld,
  });
  const none = { onScreen: false, saved: false, scheme: false, plan: false };
  expect(await outdated()).toEqual(none);
  for (const { name, change } of changes) {
    await change();
    const forecast = !['ranking', 'method', 'limits', 'note'].includes(name);
    const [scheme, plan] = [name !== 'note', !['charging', 'costs'].includes(name)];
    expect(await outdated(), name).toEqual({ onScreen: forecast, saved: forecast, scheme, plan });
    if (!forecast) expect((await compare()).forecasts, name).toEqual(comparison.forecasts);
    await call('history.undo', { id: (await call('project.current')).revision });
  }
  expect(await outdated()).toEqual(none);
});

test('a forecast that runs during a change is out of date when it ends, and an export says so', async () => {
  const { call, changeNamed } = await projectOf(['Ash'], 3);
  const running = call('plan.compare', { ...SAMPLING, scenarios: [SCENARIO] });
  await changeNamed.charging();
  await call('plan.save', { name: 'Spring', costs: DEFAULT_COSTS, comparison: await running, sizeSearch: null });
  expect(await call('plan.saved')).toMatchObject([{ outdated: true }]);
  const files = unzipSync((await call('project.exportAll')).bytes);
  const [, guide] = Object.entries(files).find(([name]) => name.endsWith('README.txt'));
  expect(new TextDecoder().decode(guide)).toMatch(/Out of date.*the scenario Spring/);
});
