import { SMALL_BACKCROSS } from '../src/core/field/testing/small-backcross.ts';
import { expect, test } from './harness/test.ts';

test('a breeder compares strategies, finds family sizes, exports a chart and finds the scenario again', async ({
  app,
  page,
}) => {
  const { path } = await app.call('project.openExample', { id: 'paper-7' });
  await app.goTo('compare');
  await page.getByLabel('Runs').fill('10');
  await page.getByRole('button', { name: 'Remove Highest PCV' }).click();
  await page.getByRole('button', { name: 'Edit Recommended' }).click();
  await page.getByLabel('Plants a generation').fill('80, none');
  await page.getByRole('button', { name: 'Done' }).click();
  await expect(page.getByText('Give whole numbers')).toBeVisible();
  await page.getByLabel('Plants a generation').fill('80, 60');
  await page.getByLabel('Finish with doubled haploids').check();
  await page.getByRole('button', { name: 'Done' }).click();
  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(page.getByRole('button', { name: 'Save scenario' })).toBeEnabled({ timeout: 30_000 });

  const recommended = page.getByRole('row', { name: /Recommended 80, 60 plants; doubled haploids/ });
  // The example stands in generation 4 of about 9, and doubled haploids save one.
  await expect(recommended.getByRole('cell').nth(1)).toHaveText(/^[345]\.\d ±/);
  const result = await recommended.textContent();

  await page.getByRole('button', { name: 'Export Chance of finishing' }).click();
  const svg = await app.download(() => page.getByRole('menuitem', { name: 'SVG' }).click());
  expect(new TextDecoder().decode(svg.bytes)).toMatch(/^<svg.*recharts-line-curve.*Classical backcross/s);
  await page.getByRole('button', { name: 'Export Desirable alleles' }).click();
  const png = await app.download(() => page.getByRole('menuitem', { name: 'PNG' }).click());
  expect(new TextDecoder().decode(png.bytes.subarray(1, 4))).toBe('PNG');

  await page.getByRole('button', { name: 'Family sizes', exact: true }).click();
  await page.getByLabel('Finish by generation').fill('6');
  await page.getByRole('button', { name: 'Find family sizes' }).click();
  await expect(page.getByText('Finishes by generation 6')).toBeVisible({ timeout: 60_000 });

  await page.getByRole('button', { name: 'Save scenario' }).click();
  await page.getByRole('textbox', { name: 'Name' }).fill('With <b>haploids</b>');
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText('Saved With <b>haploids</b>.')).toBeVisible();

  const reopened = await app.restart(path);
  await app.goTo('compare');
  await reopened.getByRole('button', { name: 'Saved', exact: true }).click();
  await reopened.getByRole('button', { name: 'Open With <b>haploids</b>' }).click();
  await expect(reopened.getByRole('row', { name: /Recommended 80, 60/ })).toHaveText(result ?? '');

  await reopened.getByLabel('Runs').fill('100000');
  await reopened.getByRole('button', { name: 'Simulate' }).click();
  await reopened.getByRole('button', { name: 'Cancel' }).click();
  await expect(reopened.getByRole('button', { name: 'Simulate' })).toBeEnabled();
  await expect(reopened.getByRole('alert')).toHaveCount(0);
});

test('the plan follows a live project as it gains a recipient, and says when a forecast is out of date', async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'Trial' });
  await app.goTo('compare');
  await expect(page.getByText('No genotypes yet')).toBeVisible();
  await expect(page.getByRole('button', { name: 'Simulate' })).toHaveCount(0);

  const files = Object.entries(SMALL_BACKCROSS).map(([name, text]) => ({
    name,
    bytes: new TextEncoder().encode(text),
  }));
  await app.call('imports.commit', { previewId: (await app.call('imports.preview', { files })).previewId });
  const setGoal = async (change) => app.call('goal.set', { ...(await app.call('goal.get')), ...change });
  await setGoal({ recipient: null, background: 'none', windowCm: 0, minRpp: null });
  await expect(page.getByRole('row', { name: /Highest PCV/ })).toBeVisible();
  await expect(page.getByRole('row', { name: /Classical backcross/ })).toHaveCount(0);
  await setGoal({ recipient: 'Elite', background: 'all' });
  await app.call('population.mark', { plants: ['Wild'], status: 'dead' });
  await expect(page.getByRole('row', { name: /Classical backcross/ })).toBeVisible();

  await page.getByLabel('Runs').fill('20');
  await page.getByRole('button', { name: 'Simulate' }).click();
  // Best has the target on a clean chromosome, so 100 plants of its self all but surely hold an ideal one.
  await expect(
    page
      .getByRole('row', { name: /Recommended/ })
      .getByRole('cell')
      .nth(1),
  ).toHaveText(/^1\.[01] ±/);
  await expect(page.getByRole('button', { name: 'Save scenario' })).toBeEnabled();
  await setGoal({ background: 'carriers' });
  await expect(page.getByText('changed since this was simulated')).toBeVisible();

  await app.goTo('plan');
  await expect(page.getByRole('status', { name: 'Forecast' })).toContainText('within 1 more generation');
  await page.getByRole('button', { name: 'Prices' }).click();
  await page.getByLabel('Cost of a season').fill('much');
  await page.getByRole('button', { name: 'Save' }).click();
  await expect(page.getByText('Enter a number.')).toBeVisible();
  await page.getByLabel('Cost of a season').fill('0');
  await page.getByLabel('Price of a data point').fill('0');
  await page.getByLabel('Cost of a plant').fill('4,5');
  await page.getByRole('button', { name: 'Save' }).click();
  // One family of 100, and in a few runs a second.
  await expect(page.getByText('Cost still to come').locator('..')).toContainText(/4[5-9]0on average, at 4.5 a plant/);

  await page.getByRole('link', { name: 'See the scheme' }).click();
  await expect(page.getByRole('img', { name: /Finished by generation 1 .* a cost of 4[5-9]0/ })).toBeVisible();
  await page.getByRole('button', { name: 'Keep this scheme' }).click();
  await expect(page.getByRole('main').getByRole('link', { name: 'Make crosses' })).toBeVisible();
  await app.goTo('compare');
  await page.getByRole('button', { name: 'Keep the scheme of Classical backcross' }).click();
  await expect(page.getByText(/^Kept on .*Classical backcross/)).toBeVisible();
});
