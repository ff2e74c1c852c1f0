import type { Locator } from '@playwright/test';
import { expect, test } from '../harness/test.ts';
import { openSmallBackcross, pick } from './small-backcross.ts';

async function expectRefused(field: Locator, message: string | RegExp) {
  await expect(field).toHaveAttribute('aria-invalid', 'true');
  await expect(field).toHaveAccessibleDescription(message);
  await expect(field).toBeFocused();
}

test('forms refuse what they cannot read, and read decimal commas', async ({ app, page }) => {
  const box = (name: string) => page.getByRole('textbox', { name, exact: true });
  const list = (name: string) => page.getByRole('combobox', { name, exact: true });
  const press = (name: string | RegExp) => page.getByRole('button', { name, exact: true }).click();
  await openSmallBackcross(app, 'goal');

  await test.step('a region does not become a point', async () => {
    await press('Add target');
    await press('Position or interval');
    await list('Chromosome').fill('9');
    await box('From').fill('10,5');
    await box('To').fill('2o');
    await press('Add');
    await expectRefused(list('Chromosome'), /No such name/);
    await list('Chromosome').fill('2');
    await page.keyboard.press('Enter');
    await press('Add');
    await expectRefused(box('To'), 'Enter a number.');
    await page.mouse.click(5, 5);
    await box('To').fill('8');
    await press('Add');
    await expectRefused(box('To'), 'Enter 10.5 or more, or lower From.');
    await box('To').fill('20,25 cM');
    await page.keyboard.press('Enter');
    await expect(page.getByRole('dialog')).toBeHidden();
    expect((await app.call('goal.get')).targets[2]).toMatchObject({ chromosome: '2', startCm: 10.5, endCm: 20.25 });
  });

  await test.step('a field that saves at once keeps bad text, and saves none of it', async () => {
    await press('Show options');
    await box('Window').fill('1,000');
    await page.getByRole('link', { name: 'Make crosses' }).last().click();
    await expectRefused(box('Window'), 'Write 1000 or 1.');
    await app.goTo('project');
    await expect(box('Window')).toBeHidden();
    await app.goTo('goal');
    await expect(box('Window')).toHaveValue('1,000');
    await expect(box('Window')).toHaveAttribute('aria-invalid', 'true');
    expect((await app.call('goal.get')).windowCm).toBe(0);
    await box('Window').fill(' 7,5 ');
    await page.keyboard.press('Tab');
    await expect.poll(async () => (await app.call('goal.get')).windowCm).toBe(7.5);
    await expect(box('Window')).toHaveAttribute('aria-invalid', 'false');
  });

  await test.step('a date that another one forbids is held back until that one has moved', async () => {
    await app.call('project.setSettings', { cropChanges: {}, dates: { start: '2031-05-01', deadline: '2032-05-01' } });
    await app.goTo('crop');
    await box('Start').fill('1.5.2033');
    await page.keyboard.press('Enter');
    await expectRefused(box('Start'), 'Enter a day before the deadline.');
    await box('Deadline').fill('2035-5-1');
    await page.keyboard.press('Enter');
    await expect
      .poll(() => app.call('project.settings'))
      .toMatchObject({ calendar: { start: '2033-05-01', deadline: '2035-05-01' } });
  });

  await test.step('a seed count is not saved as the usual 20, and a cell holds back the sheet', async () => {
    const crosses = async () => (await app.call('field.record')).seasons.at(-1)!.crosses;
    await app.goTo('field');
    await press('Add a cross…');
    await list('Female').fill('p1');
    await box('Plants to grow').fill('4o');
    await press('Add');
    await expectRefused(list('Male (the same plant for a self)'), 'Choose one from the list.');
    await pick(page, 'Male (the same plant for a self)', 'Elite');
    await press('Add');
    await expectRefused(box('Plants to grow'), 'Enter a number.');
    await box('Plants to grow').fill('40,0');
    await press('Add');
    await expect.poll(crosses).toMatchObject([{ female: 'P1', male: 'Elite', plants: 40 }]);

    await press('Keep only my crosses');
    const cell = page.getByRole('textbox', { name: /^Seeds harvested of/ });
    await cell.fill('1,5');
    await press('Print crossing sheet');
    await expectRefused(cell, 'Enter a whole number.');
    await cell.fill('1 000');
    await page.keyboard.press('Enter');
    await expect.poll(crosses).toMatchObject([{ seedsHarvested: 1000 }]);
  });

  await test.step('a price is not dropped', async () => {
    await app.goTo('order');
    await press('Prices…');
    await box('Cost of a plant').fill('');
    await box('Cost of a season').fill('1.000,5');
    await press('Save');
    await expectRefused(box('Cost of a plant'), 'Enter a number.');
    await box('Cost of a plant').fill('2,5');
    await press('Save');
    await expect.poll(() => app.call('order.prices')).toMatchObject({ perPlant: 2.5, perSeason: 1000.5 });
  });

  await test.step('a filter that cannot be read holds back the export, until Escape takes it back', async () => {
    await app.goTo('population');
    await box('RPP at least').fill('−2');
    await page
      .getByRole('button', { name: /^Export/ })
      .first()
      .click();
    await expectRefused(box('RPP at least'), 'Enter 0 or more.');
    await page.keyboard.press('Escape');
    await expect(box('RPP at least')).toHaveValue('');
    await box('RPP at least').fill('72,5%');
    await page.keyboard.press('Enter');
    await expect(box('RPP at least')).toHaveValue('72.5');
  });
});
