// Regenerates the pictures of the README and the guide, from the backcross example and the staged one.
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect as quickExpect } from '@playwright/test';
import { csvText } from '../src/core/formats/export/csv.ts';
import { writeGenotypes } from '../src/core/formats/export/genotypes.ts';
import { mapTable, pedigreeTable, targetTable } from '../src/core/formats/export/lists.ts';
import { buildExample } from '../src/core/simulation/examples/examples.ts';
import type { ScreenId } from '../src/shared/steps.ts';
import { App } from './harness/app.ts';
import { openHost } from './harness/hosts.ts';
import { ROOT } from './harness/session.ts';
import { settled } from './harness/settled.ts';
import { Breeder, type Files } from './programme/breeder.ts';

const PATIENCE_MS = 120_000;

const expect = quickExpect.configure({ timeout: PATIENCE_MS });
const example = buildExample('backcross');

function exampleFiles(): Files {
  const { batches, map, pedigree } = example.programme;
  const { name, table } = batches.at(-1)!;
  return {
    [`${name}.csv`]: Buffer.from(writeGenotypes(table, 'csv').bytes).toString(),
    'map.csv': csvText(mapTable(map!)),
    'pedigree.csv': csvText(pedigreeTable(pedigree)),
    'targets.csv': csvText(targetTable(example.goal.targets)),
  };
}

/** A palette makes a picture about a third of the size. It takes ImageMagick, 7 or 6. */
function shrink(path: string): boolean {
  const options = ['+dither', '-colors', '256', '-strip', '-quality', '90', path];
  return spawnSync('magick', ['mogrify', ...options]).status === 0 || spawnSync('mogrify', options).status === 0;
}

/** Waits for `text`, and then until nothing is loading and the picture holds still. */
async function take({ page }: App, name: string, text: string | RegExp): Promise<void> {
  await expect(page.getByRole('main').getByText(text).first()).toBeVisible();
  await settled(page);
  await page.mouse.move(0, 0);
  await page.evaluate(() => (document.activeElement as HTMLElement | null)?.blur());
  const path = join(ROOT, 'docs', 'images', `${name}.png`);
  let before: Buffer | undefined;
  await expect(async () => {
    const earlier = before;
    before = await page.screenshot({ path, animations: 'disabled' });
    expect(earlier?.equals(before)).toBe(true);
  }).toPass({ intervals: [1000], timeout: PATIENCE_MS });
  console.log(`docs/images/${name}.png${shrink(path) ? '' : ' (full size: install ImageMagick to shrink it)'}`);
}

async function walkOneSeason(app: App): Promise<void> {
  const page = await app.restart();
  page.setDefaultTimeout(PATIENCE_MS);
  await page.emulateMedia({ colorScheme: 'light', reducedMotion: 'reduce' });
  const breeder = new Breeder(app);
  const visit = async (screen: ScreenId, text: string | RegExp): Promise<void> => {
    await breeder.open(screen);
    await take(app, screen, text);
  };

  await page.getByText(example.name).click();
  await take(app, 'overview', /The chance is/);
  await visit('goal', 'On the chromosomes');
  await visit('population', /184 plants/);
  await visit('crosses', /possible crosses/);
  await visit('scheme', 'Keep this scheme');
  await visit('field', 'Proposed crosses');
  await breeder.press('Accept');
  await breeder.button('Dismiss').click();
  await visit('report', 'Save as PDF');

  await breeder.open('start');
  await page.getByText('Three donors, genotyped in stages').click();
  await expect(page).toHaveTitle(/^Three donors/);
  await breeder.open('order');
  await take(app, 'order', /could still be among/);

  await breeder.open('start');
  await breeder.createProject('Three genes');
  await breeder.offer('Choose files', exampleFiles());
  await take(app, 'import', 'In the project');
}

const host = await openHost();
const app = new App((launch) => host.startSession(launch, 'browser'));
try {
  await walkOneSeason(app);
} finally {
  const faults = await app.dispose();
  await host.close();
  for (const fault of faults) console.error(fault);
  if (faults.length > 0) process.exitCode = 1;
}
