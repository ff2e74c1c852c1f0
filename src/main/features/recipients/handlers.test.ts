import { expect, test } from 'vitest';
import { withRecipients } from '../../../core/goal/recipients.ts';
import { CONVERSION_LAB, simulateConversion } from '../../../core/simulation/examples/conversion.ts';
import { numberedIds } from '../../../core/simulation/field.ts';
import { genotype } from '../../../core/simulation/lab.ts';
import { seededRandom } from '../../../core/genome/random.ts';
import { importFiles, offered } from '../../service/testing/small-files.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';
import { conversionFiles } from './testing/conversion-files.ts';

const LINES = ['Ash', 'Elm', 'Oak'];
const simulate = (backcrosses = { Ash: 1, Elm: 1, Oak: 1 }) =>
  simulateConversion({ backcrosses, familySize: 24, markers: 100 }, seededRandom(6));

async function projectOf(simulated, lines = LINES) {
  const service = temporaryService();
  await service.call('project.create', { name: 'Conversion' });
  for (const [name, text] of Object.entries(conversionFiles(simulated)))
    await importFiles(service, [offered(name, text)]);
  await service.call('goal.set', withRecipients(simulated.goal, lines));
  return (name, input) => service.call(name, input);
}

const seedsOf = (plan, line) =>
  plan.crosses.reduce((sum, { recipient, seeds }) => sum + (recipient === line ? seeds : 0), 0);

async function change(call, name, own) {
  const goal = await call('goal.get');
  const recipients = goal.recipients.map((each) => (each.name === name ? { ...each, ...own } : each));
  return call('goal.set', { ...goal, recipients });
}

test('a project with one recipient names the lines of its other families, and the switch then moves every result', async () => {
  const call = await projectOf(simulate(), ['Ash']);
  expect((await call('project.current')).recipients).toEqual([]);
  expect((await call('recipients.strays')).unlisted.map(({ name }) => name)).toEqual(['Elm', 'Oak']);
  await call('goal.set', withRecipients(await call('goal.get'), LINES));
  expect(await call('recipients.strays')).toEqual({ unlisted: [], unplaced: [] });

  const { revision } = await call('project.current');
  await call('recipients.show', { recipient: 'Oak' });
  expect(await call('project.current')).toMatchObject({ recipient: 'Oak', revision });
  expect((await call('population.plants', {})).plants.map(({ id }) => id)).toEqual(numberedIds('Oak-BC1', 24));
  const rows = await call('recipients.rows');
  expect(rows.map(({ name, alarms, generation }) => [name, alarms, generation.plants])).toEqual(
    LINES.map((name) => [name, 0, 24]),
  );
  for (const { generation } of rows) expect(generation.bestRpp.rpp).toBeGreaterThan(0.75);
});

test('a cross that is entered by hand is named by its own recipient, whichever is shown', async () => {
  const call = await projectOf(simulate());
  for (const line of LINES)
    expect(await call('field.seasonName', { female: line, male: `${line}-BC1-001`, doubledHaploid: false })).toBe(
      'BC2F1',
    );
});

test('two plants whose labels were swapped between families are found, and following the advice clears it', async () => {
  const simulated = simulate();
  const { samples } = simulated.programme.batches[1].table;
  [samples[0], samples[24]] = [samples[24], samples[0]];
  const call = await projectOf(simulated);
  const alarms = async () => (await call('checks.list')).findings.filter(({ severity }) => severity === 'alarm');
  expect(await alarms()).toMatchObject([
    { title: 'Ash-BC1-001 fits the family of Elm, not that of Ash', likelierParents: ['Elm', 'Elm-F1'] },
  ]);
  const findings = ['swap:recipient:Ash-BC1-001', 'swap:recipient:Elm-BC1-001'];
  await call('checks.resolve', { findings, action: 'set-parents' });
  expect((await call('recipients.rows')).map(({ alarms }) => alarms)).toEqual([0, 0, 0]);
  expect((await call('recipients.placements')).get('Ash-BC1-001').recipient).toBe('Elm');

  const { changeId } = await call('recipients.assign', { plants: ['oak-bc1-002'], recipient: 'Ash' });
  expect((await alarms()).map(({ title }) => title)).toEqual([]);
  expect((await call('recipients.placements')).get('Oak-BC1-002')).toEqual({ recipient: 'Ash', by: 'user' });
  await call('history.undo', { id: changeId });
  expect((await call('recipients.placements')).get('Oak-BC1-002')).toEqual({ recipient: 'Oak', by: 'pedigree' });
});

test('one plan shares the total, stays accepted as its crosses are made, and passes over a dropped line', async () => {
  const call = await projectOf(simulate());
  expect((await call('crossingPlan.settings')).totalPlants).toBe(300);
  await call('crossingPlan.setSettings', { totalPlants: 200 });
  const { plan, revision, season } = await call('crossingPlan.propose');
  expect(LINES.map((line) => seedsOf(plan, line))).toEqual(plan.shares.map(({ plants }) => plants));
  expect(plan.shares.reduce((sum, { plants }) => sum + plants, 0)).toBe(200);
  for (const { recipient, female, male } of [...plan.crosses, ...plan.spares]) {
    expect([female, male].map((id) => id.split('-')[0])).toEqual([recipient, recipient]);
  }

  await call('crossingPlan.accept', { season, revision });
  await call('field.updateCross', { family: `${season}-1`, status: 'made' });
  await call('recipients.show', { recipient: 'Elm' });
  expect(await call('crossingPlan.propose')).toMatchObject({ accepted: true, plan: { shares: plan.shares } });
  expect((await call('field.record')).planIsOld).toBe(false);

  await change(call, 'Oak', { status: 'dropped' });
  const { shares } = (await call('crossingPlan.propose')).plan;
  expect(shares.map(({ recipient }) => recipient)).toEqual(['Ash', 'Elm']);
  expect(shares[0].plants + shares[1].plants).toBe(200);
  expect((await call('history.list'))[0].summary).toBe('Oak is now dropped');
});

test('a count of the user’s that passes a line’s share comes out of the others, and a failure concerns its own line', async () => {
  const call = await projectOf(simulate());
  await call('crossingPlan.setSettings', { totalPlants: 200 });
  const [{ female, male, recipient }] = (await call('crossingPlan.propose')).plan.crosses;
  await call('crossingPlan.editCross', { parent1: female, parent2: male, draft: { female: male, seeds: 120 } });
  const { plan, revision, season } = await call('crossingPlan.propose');
  expect(plan.crosses[0]).toMatchObject({ female: male, seeds: 120 });
  expect(LINES.reduce((sum, line) => sum + seedsOf(plan, line), 0)).toBe(200);

  await call('crossingPlan.accept', { season, revision });
  const { crosses } = (await call('field.record')).seasons[0];
  const other = crosses.find((cross) => cross.recipient !== recipient);
  await call('field.updateCross', { family: other.family, status: 'failed' });
  const again = (await call('crossingPlan.propose')).plan;
  expect(again.crosses[0]).toMatchObject({ female: male, seeds: 120 });
  expect(again.warnings.join()).not.toContain('barring');
  const own = { season, female, male: female, doubledHaploid: false, plants: 5, made: true };
  expect(await call('field.addCross', own)).toMatchObject({ recipient });
});

test('a family whose calls are not back yet is not crossed a second time', async () => {
  const simulated = simulate({ Ash: 1, Elm: 1 });
  const service = temporaryService();
  const call = (name, input) => service.call(name, input);
  await call('project.create', { name: 'Staggered' });
  for (const [name, text] of Object.entries(conversionFiles(simulated)))
    await importFiles(service, [offered(name, text)]);
  await call('goal.set', simulated.goal);
  const { plan, revision, season } = await call('crossingPlan.propose');
  await call('crossingPlan.accept', { season, revision });
  for (const [at] of plan.crosses.entries())
    await call('field.updateCross', { family: `${season}-${at + 1}`, status: 'made' });

  const random = seededRandom(7);
  const ids = simulated.field.cross(
    plan.crosses[0].female,
    plan.crosses[0].male,
    numberedIds(`${season}-1`, 20),
    random,
  );
  const table = genotype(simulated.field, ids, CONVERSION_LAB, random);
  const files = conversionFiles({ ...simulated, programme: { ...simulated.programme, batches: [{ table }] } });
  await importFiles(service, [offered('early.csv', files['season0.csv'])]);
  expect((await call('recipients.rows')).map(({ waiting }) => waiting)).toEqual([false, true]);
  const next = (await call('crossingPlan.propose')).plan;
  expect(new Set(next.crosses.map(({ recipient }) => recipient))).toEqual(new Set(['Ash']));
  expect(next.warnings).toContain('Elm: Its crosses are made, and it waits for the calls of their progeny.');
});

test('the example of six lines raises no alarm, and each line has a safe cross', async () => {
  const service = temporaryService();
  expect((await service.call('project.openExample', { id: 'conversion' })).name).toContain('simulated');
  const rows = await service.call('recipients.rows');
  expect(rows.map(({ alarms, generation }) => [alarms, generation.fromFounders])).toEqual([
    ...Array(5).fill([0, 3]),
    [0, 2],
  ]);
  for (const { name } of rows) {
    await service.call('recipients.show', { recipient: name });
    const { findings } = await service.call('checks.list');
    expect(findings.find(({ kind }) => kind === 'uninformative-markers').actions).toEqual([]);
    expect((await service.call('crosses.list', {})).crosses[0].lossRisk).toBeLessThan(0.1);
  }
});
