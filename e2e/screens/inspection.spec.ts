import { seriousFaults } from '../harness/axe.ts';
import { overflowFaults } from '../harness/overflow.ts';
import { expect, test } from '../harness/test.ts';

const LONG = 'Swarna-Sub1-BC2F1-family-12-plant-0345';

test('the checks of accessibility and width pass a sound page, and find each fault that is put into it', async ({
  page,
}) => {
  await expect(page.getByRole('button', { name: 'New project' })).toBeVisible();
  expect([await seriousFaults(page), await overflowFaults(page)]).toEqual([[], []]);

  await page.getByRole('region', { name: /content$/ }).evaluate(
    (content, html) => content.insertAdjacentHTML('afterbegin', html),
    `<p style="color: #ccc">Pale</p><input>
    <div style="width: 1000px">Fits 1366 px only</div>
    <div style="width: 80px; overflow: hidden; white-space: nowrap">Cut ${LONG}</div>
    <button style="width: 80px; white-space: nowrap">Spilt ${LONG}</button>
    <div style="width: 80px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis">Shortened ${LONG}</div>`,
  );
  expect((await seriousFaults(page)).map((fault) => fault.split(':')[0])).toEqual(['color-contrast', 'label']);
  expect(await overflowFaults(page)).toEqual([
    expect.stringMatching(/content" scrolls sideways/),
    expect.stringMatching(/"Cut .* out of its <div>/),
    expect.stringMatching(/"Spilt .* out of its <button>/),
  ]);
});
