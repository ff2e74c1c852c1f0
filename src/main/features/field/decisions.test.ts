import { expect, test, vi } from 'vitest';
import { plantsToSample } from '../../../core/field/field-cross.ts';
import { recordUnder } from '../../../core/field/plan-changes.ts';
import { seasonStanding } from '../../../core/field/season-standing.ts';
import { SMALL_BACKCROSS } from '../../../core/field/testing/small-backcross.ts';
import { temporaryService } from '../../service/testing/temporary-service.ts';

vi.setConfig({ testTimeout: 60_000 });

const inWords = ({ female, male, spare, seedsWanted, ...cross }) =>
  `${female} × ${male} ${spare && cross.plants === 0 ? `spare ${seedsWanted}` : plantsToSample(cross)}`;

/** By PCV the plan is Elite × Best and Elite × Good, 2, with Elite × =Fair as the spare. */
async function backcross(limits = {}) {
  const service = temporaryService();
  const call = (name, input) => service.call(name, input);
  await call('project.create', { name: 'Trial' });
  const files = Object.entries(SMALL_BACKCROSS).map(([name, text]) => ({ name, bytes: Buffer.from(text) }));
  await call('imports.commit', { previewId: (await call('imports.preview', { files })).previewId });
  const setGoal = async (changes) => call('goal.set', { ...(await call('goal.get')), ...changes });
  await setGoal({ recipient: 'Elite', background: 'all' });
  const limit = (changes) => call('crossingPlan.setSettings', changes);
  await limit({ method: 'pcv', crosses: 2, usesPerParent: 1, selfing: false, totalPlants: 30, ...limits });
  const crosses = async () => (await call('field.record')).seasons.at(-1).crosses;
  /** Checks that the rows which the page shows are the ones that are recorded. */
  const accept = async () => {
    const { plan, recorded, edits, revision } = await call('crossingPlan.propose');
    const shown = recordUnder(plan, recorded, edits).flatMap(({ cross, change }) =>
      change === 'removed' ? [] : cross,
    );
    await call('crossingPlan.accept', { season: 'BC2', revision });
    const stored = (await crosses()).map(inWords);
    expect(stored).toEqual(shown.map(inWords));
    return stored;
  };
  const standing = async () => seasonStanding(await crosses(), await call('field.record'));
  const draft = (parent2, edit) => call('crossingPlan.editCross', { parent1: 'Elite', parent2, draft: edit });
  const update = (number, changes) => call('field.updateCross', { family: `BC2-${number}`, ...changes });
  const add = (female, male, more) =>
    call('field.addCross', { season: 'BC2', female, male, doubledHaploid: false, ...more });
  return { call, setGoal, limit, crosses, accept, standing, draft, update, add };
}

test('edits of a proposal outlast a change of limits, are what is recorded, and outlast the next plan too', async () => {
  const { call, limit, accept, draft } = await backcross();
  await draft('Best', { female: 'Best' });
  await draft('Good, 2', { seeds: 7 });
  await draft('=Fair', { seeds: 3, spare: true });
  await limit({ totalPlants: 50 });
  const edited = (best) => [`Best × Elite ${best}`, 'Elite × Good, 2 7', 'Elite × =Fair spare 3'];
  expect(await accept()).toEqual(edited(43));
  expect((await call('field.record')).planIsOld).toBe(false);

  await call('history.undo', { id: (await call('history.list'))[0].id });
  expect(await accept()).toEqual(edited(43));
  await limit({ totalPlants: 20 });
  expect(await accept()).toEqual(edited(13));
});

test('accepting again keeps what was edited or entered on the record, until the user leaves it to the plan', async () => {
  const { limit, accept, update, add, draft } = await backcross({ crosses: null, spare: false, leastSeeds: 12 });
  expect((await accept()).length).toBe(2);
  await update(1, { female: 'Best' });
  await update(2, { plants: 45 });
  await add('Wild', 'Bare', { plants: 5 });
  await limit({ totalPlants: 62 });
  expect(await accept()).toEqual(['Best × Elite 12', 'Elite × Good, 2 45', 'Wild × Bare 5']);
  await limit({ totalPlants: 10, leastSeeds: null });
  expect(await accept()).toEqual([expect.stringMatching(/^Best × Elite [1-9]/), 'Elite × Good, 2 45', 'Wild × Bare 5']);
  await draft('Good, 2', null);
  await limit({ crosses: 2 });
  expect(await accept()).toEqual(['Best × Elite 5', 'Wild × Bare 5']);
});

test('an edit ends with the death of its parent, and a direction stands against the cytoplasm with a warning', async () => {
  const { call, setGoal, accept, draft } = await backcross({ spare: false });
  await setGoal({ cytoplasm: 'Elite' });
  await draft('Best', { seeds: 9 });
  await call('population.mark', { plants: ['Best'], status: 'dead' });
  expect((await accept()).join()).not.toContain('Best');
  await setGoal({ cytoplasm: 'Wild' });
  await call('crossingPlan.markPair', { parent1: 'Wild', parent2: 'Elite', mark: 'pinned' });
  await call('crossingPlan.setSettings', { crosses: 1 });
  await draft('Wild', { female: 'Elite' });
  expect((await call('crossingPlan.propose')).plan.warnings.join()).toContain('With Wild as the female it would.');
  expect(await accept()).toEqual(['Elite × Wild 10']);
});

test('a cross that is already made takes its plants, its parents’ uses and its pollinations from the plan', async () => {
  const { call, accept, add, crosses, standing, update } = await backcross({
    crosses: 3,
    spare: false,
    totalPlants: 100,
  });
  await call('project.setSettings', { cropChanges: { seedsPerPollination: 2, takeRate: 1, pollinations: 20 } });
  await add('Bare', 'Best', { plants: 10, made: true, pollinations: 8 });
  expect((await standing()).stage).toBe('plan');
  const [own, ...rest] = await accept();
  expect(own).toBe('Bare × Best 10');
  expect(rest.map((words) => words.replace(/ \d+$/, ''))).toEqual(['Elite × Good, 2', 'Elite × =Fair']);
  const effortOf = async () => (await crosses()).map((cross) => [cross.pollinationsWanted, cross.plants]);
  const [, [first, firstSeeds], [second, secondSeeds]] = await effortOf();
  expect([first + second, firstSeeds + secondSeeds]).toEqual([12, 24]);

  await update(2, { plants: 5 });
  await accept();
  expect(await effortOf()).toEqual([
    [8, 10],
    [3, 5],
    [9, 18],
  ]);
  await add('=Fair', 'Elite', { plants: 6, made: true });
  expect((await crosses()).slice(2)).toMatchObject([{ family: 'BC2-3', female: '=Fair', status: 'made', plants: 6 }]);
});

test('notes of flowering that come after the plan block a cross, and a new plan drops it though it was edited', async () => {
  const { call, accept, update, standing } = await backcross({ spare: false });
  await accept();
  await update(1, { plants: 9 });
  const notes = { name: 'notes.csv', bytes: Buffer.from('plant,Days to flowering\nElite,60\nBest,90\n') };
  await call('imports.commit', { previewId: (await call('imports.preview', { files: [notes] })).previewId });
  expect((await standing()).summary).toBe('BC2-1 cannot be made as planned: its parents flower 30 days apart.');
  expect((await accept()).join()).not.toContain('Elite × Best');
});

test('the seeds of a self stand, and the pair is not proposed again once it is made', async () => {
  const { call, accept, limit, update } = await backcross({ selfing: true, crosses: 1, spare: false });
  await call('crossingPlan.editCross', { parent1: 'Best', parent2: 'Best', draft: { seeds: 11 } });
  expect(await accept()).toEqual(['Best × Best 11']);
  await update(1, { status: 'made', plants: 0 });
  await limit({ crosses: 2, usesPerParent: null });
  expect(await accept()).toEqual(['Best × Best 0', 'Elite × Best 30']);
});

test('a new plan sows surplus seed before it adds a cross, and a shortfall can be made up or let go', async () => {
  const { call, accept, update, standing, crosses } = await backcross({ leastSeeds: 15 });
  await accept();
  await update(1, { seedsHarvested: 21 });
  await update(2, { seedsHarvested: 0 });
  await update(3, { seedsHarvested: 4 });
  const { changeId } = await call('field.makeUpShortfall');
  expect((await crosses()).map(plantsToSample)).toEqual([21, 0, 4]);
  expect(await standing()).toMatchObject({ stage: 'short', shortfall: { remaining: 5 } });
  await call('history.undo', { id: changeId });
  await update(1, { seedsHarvested: 80 });
  expect(await accept()).toEqual(['Elite × Best 30', 'Elite × Good, 2 0', 'Elite × =Fair spare 15']);
  expect((await standing()).stage).toBe('sow');
  await update(1, { seedsHarvested: 20 });
  expect((await standing()).stage).toBe('short');
  await call('field.goOn');
  expect(await standing()).toMatchObject({ stage: 'sow', plants: 20 });
});
