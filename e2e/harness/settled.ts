import type { Page } from '@playwright/test';

export const BUSY =
  '[data-asking], [data-acting], [aria-busy=true], .MuiCircularProgress-root, .MuiLinearProgress-root';

/** One answer may lead to the next question, which is asked as it is drawn. So the page must stay idle over a drawing. */
async function untilNo(page: Page, selector: string): Promise<void> {
  await page.waitForFunction(
    ([busy, idle]) => (idle.frames = document.querySelector(busy) ? 0 : idle.frames + 1) > 3,
    [selector, { frames: 0 }] as [string, { frames: number }],
    { timeout: 150_000 },
  );
}

/** Until every answer on the page is there and up to date. */
export function settled(page: Page): Promise<void> {
  return untilNo(page, BUSY);
}

/** Until what the user has changed is stored. */
export function saved(page: Page): Promise<void> {
  return untilNo(page, '[data-acting]');
}
