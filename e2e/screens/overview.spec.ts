import { expect, test } from '../harness/test.ts';
import { importTexts, MARKERS, openSmallBackcross } from './small-backcross.ts';

test('the overview warns of a rare and a lost target, and announces an ideal plant', async ({ app, page }) => {
  await openSmallBackcross(app, 'overview');
  await expect(page.getByRole('row', { name: /^Rht1 rare 3 0 30%/ })).toBeVisible();
  await expect(page.getByRole('alert')).toContainText(/only a few plants carry .*Rht1/);

  await app.call('population.mark', { plants: ['P2', 'P3', 'P4'], status: 'dead' });
  await expect(page.getByRole('alert').first()).toContainText('no living plant of BC1 carries Rht1');

  await importTexts(app, {
    'Selfed.csv': `${MARKERS}\nS1,A/A,G/G,A/A,A/A,G/G\nS2,A/A,A/G,A/A,A/A,G/G\n`,
    'parents.csv': 'id,parent1,parent2\nX,P1,P2\nS1,X,X\nS2,X,X\n',
  });
  await expect(page.getByRole('alert').first()).toContainText('An ideal plant has appeared in Selfed (BC1IC1F2): S1');
  await expect(page.getByRole('table', { name: 'Generations' }).getByRole('rowheader')).toHaveText([
    'Selfed (BC1IC1F2)',
    'BC1',
  ]);
  await expect(page.getByRole('row', { name: /^Rht1 fixed 2 2/ })).toBeVisible();

  await test.step('the latest generation, which is shown first, stays on the screen as the earlier ones arrive', async () => {
    await app.goTo('history');
    await expect(page.getByRole('grid', { name: 'Changes, newest first' })).toBeVisible();
    await app.call('population.mark', { plants: ['S2'], status: 'dead' });
    const withdrawn = await page.evaluateHandle(() => {
      const texts = [];
      new MutationObserver((changes) =>
        texts.push(...changes.flatMap(({ removedNodes }) => [...removedNodes].map((node) => node.textContent))),
      ).observe(document.body, { childList: true, subtree: true });
      return texts;
    });
    await app.goTo('overview');
    await expect(page.getByRole('table', { name: 'Generations' }).getByRole('rowheader')).toHaveCount(2);
    expect((await withdrawn.jsonValue()).join()).not.toContain('has appeared');
  });
});

test('a new project says on each screen what it lacks, and a donor is never announced as ideal', async ({
  app,
  page,
}) => {
  await app.call('project.create', { name: 'New' });
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overview');
  for (const screen of ['Goal', 'Choose plants', 'Make crosses', 'Overview']) {
    await page.getByRole('navigation').getByRole('link', { name: screen, exact: true }).press('Enter');
    await expect(page.getByRole('heading', { name: screen })).toBeFocused();
    await expect(page.getByRole('heading', { name: 'No genotypes yet' })).toBeVisible();
  }
  await importTexts(app, { 'founders.csv': 'id,left,rust\nElite,A/A,A/A\nWild,G/G,G/G\n' });
  await expect(page.getByRole('heading', { name: 'No map yet' })).toBeVisible();
  await importTexts(app, { 'map.csv': 'marker,chromosome,cM\nleft,1,0\nrust,1,30\n' });
  await expect(page.getByRole('heading', { name: 'No targets yet' })).toBeVisible();
  await importTexts(app, { 'targets.csv': 'marker,source\nrust,Wild\n' });

  for (const [screen, title] of Object.entries({
    crosses: 'Make crosses',
    plan: 'Look ahead',
  })) {
    await app.goTo(screen);
    await expect(page.getByRole('heading', { level: 1 })).toHaveText(title);
    await expect(page.getByText('The goal has no recipient')).toBeVisible();
  }
  await app.goTo('overview');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overview');
  await expect(page.getByRole('link', { name: 'Name the recipient' })).toBeVisible();
  await expect(page.getByText('has appeared')).toHaveCount(0);
  await page.getByRole('link', { name: 'Name the recipient' }).click();
  await expect(page.getByText('With no recipient, the background does not count')).toBeVisible();
});
