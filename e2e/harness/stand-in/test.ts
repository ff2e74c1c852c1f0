import { test as base } from '../test.ts';
import type { InStandIn } from './session.ts';

/** For specs of the desktop host itself, which read what it told Electron and play the system's part. */
export const test = base.extend<{ inMain: InStandIn; menu: (id: string) => Promise<void> }>({
  hostName: 'stand-in',
  inMain: ({ app }, use) => use((run, argument) => (app.inMain as unknown as InStandIn)(run, argument)),
  // Waits until the item is enabled, and clicks it.
  menu: ({ inMain }, use) =>
    use((id) =>
      inMain(async ({ Menu }, wanted) => {
        const item = () => Menu.getApplicationMenu()!.getMenuItemById(wanted)!;
        while (item().enabled === false) await new Promise((resolve) => setTimeout(resolve, 10));
        (item().click as () => void)();
      }, id),
    ),
});

export { expect } from '@playwright/test';
