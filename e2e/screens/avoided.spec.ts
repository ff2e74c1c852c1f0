import { expect, test } from '../harness/test.ts';
import { openSmallBackcross, pick, rankedRows } from './small-backcross.ts';

test('what the goal avoids shows wherever its targets do', async ({ app, page }) => {
  await openSmallBackcross(app, 'overview');
  await app.call('goal.set', {
    ...(await app.call('goal.get')),
    avoid: [
      { kind: 'interval', name: 'Awns', chromosome: '1', startCm: 54, endCm: 60, sources: ['Wild'] },
      { kind: 'allele', name: 'Tall', marker: 'far', allele: 'G' },
    ],
  });
  // P3 and P5 have one G each at far, of ten copies in all.
  await expect(page.getByRole('row', { name: /^Tall \(avoided\) present 2 0 20%/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /^Awns \(avoided\) present 1 0/ })).toBeVisible();

  await app.goTo('population');
  const plant = (id: string) => page.getByRole('row').filter({ hasText: id });
  await expect(plant('P3').getByRole('img', { name: /^Awns \(avoided\): one copy/ })).toBeVisible();
  // P1's crossover lies anywhere from 30 to 60 cM, and so before the region 4 times in 5.
  await expect(plant('P1').getByRole('img', { name: /^Awns \(avoided\): no copy, (79|80)/ })).toBeVisible();
  await expect(page.locator('svg title', { hasText: 'not Awns' })).toBeAttached();
  await pick(page, 'Show', 'Free of all avoided');
  await expect(plant('P1')).toBeVisible();
  await expect(plant('P3')).toHaveCount(0);
  await expect(plant('P5')).toHaveCount(0);

  await app.goTo('crosses');
  const withP3 = rankedRows(page).filter({ hasText: 'P3' }).first();
  await expect(withP3.getByRole('img', { name: /^Tall \(avoided\): one copy/ })).toBeVisible();

  await app.goTo('panel');
  await expect(page.locator('[data-chromosome="1"]')).toContainText('not Awns');
  await expect(page.getByRole('row', { name: /^far / })).toContainText('Tall (avoided)');
});
