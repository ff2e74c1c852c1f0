import { expect, type Page } from '@playwright/test';
import { VIEWPORT } from './session.ts';
import { settled } from './settled.ts';

const NARROW = { width: 1024, height: 768 };
/** These show as many columns as the user's data has, and so may scroll sideways. */
const AS_WIDE_AS_THE_DATA = '[aria-label^="The first rows"], [aria-label="Pedigree"], [data-wide]';

/** Runs in the page. */
function findOverflow(exempt: string): string[] {
  const SLACK = 2;
  const faults = new Set<string>();
  const name = (element: Element) =>
    `<${element.localName}> "${(element.ariaLabel ?? element.textContent).trim().slice(0, 60)}"`;
  const isSeen = (element: Element) => element.checkVisibility({ visibilityProperty: true, opacityProperty: true });
  const root = [...document.querySelectorAll('[role=dialog]')].at(-1) ?? document.documentElement;

  for (const element of [root, ...root.querySelectorAll('*')]) {
    const excess = element.scrollWidth - element.clientWidth;
    if (excess <= SLACK || !isSeen(element)) continue;
    const scrolls = element === document.documentElement || /auto|scroll/.test(getComputedStyle(element).overflowX);
    if (scrolls && !element.closest(exempt) && !element.querySelector(`:scope > :is(${exempt})`))
      faults.add(`${name(element)} scrolls sideways by ${excess} px`);
  }

  // Text may be shortened with an ellipsis, but neither be cut off nor run out of its card, cell or button.
  const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const parent = texts.currentNode.parentElement!;
    if (texts.currentNode.textContent!.trim() === '' || !isSeen(parent)) continue;
    range.selectNode(texts.currentNode);
    const { left, right } = range.getBoundingClientRect();
    for (let box: Element | null = parent; box !== null && right > left; box = box.parentElement) {
      const { overflowX, textOverflow, position } = getComputedStyle(box);
      const edges = box.getBoundingClientRect();
      // What is 1 px wide is for screen readers alone.
      if (textOverflow === 'ellipsis' || /auto|scroll/.test(overflowX) || edges.width === 1) break;
      const confines = overflowX !== 'visible' || box.matches('td, th, button, .MuiPaper-root, body');
      const excess = Math.round(Math.max(edges.left - left, right - edges.right));
      if (confines && excess > SLACK) faults.add(`${name(parent)} runs ${excess} px out of its <${box.localName}>`);
      if (confines || position === 'fixed') break;
    }
  }
  return [...faults];
}

/** What does not fit a window 1024 px wide: of the dialog if one is open, or else of the page. */
export async function overflowFaults(page: Page, whileNarrow?: () => Promise<unknown>): Promise<string[]> {
  const before = page.viewportSize() ?? VIEWPORT;
  await page.setViewportSize(NARROW);
  await settled(page);
  // Grids and charts follow the window's size some moments later, so only a fault that stays is one.
  let faults: string[] | undefined;
  await expect
    .poll(async () => (faults = await page.evaluate(findOverflow, AS_WIDE_AS_THE_DATA)), { timeout: 3000 })
    .toEqual([])
    .catch(async () => (faults = await page.evaluate(findOverflow, AS_WIDE_AS_THE_DATA)));
  await whileNarrow?.();
  await page.setViewportSize(before);
  return faults!;
}
