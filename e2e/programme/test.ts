import { basename, join } from 'node:path';
import { test as base, expect } from '../harness/test.ts';
import { Breeder } from './breeder.ts';

/** For a spec that plays a job. `CROSSWISE_E2E_PICTURES` names a folder, which gets one of screenshots for each. */
export const test = base.extend<{ breeder: Breeder }>({
  breeder: async ({ app }, use, testInfo) => {
    const folder = process.env.CROSSWISE_E2E_PICTURES;
    testInfo.setTimeout((folder ? 10 : 4) * testInfo.timeout);
    await use(new Breeder(app, folder && join(folder, basename(testInfo.file, '.spec.ts'))));
  },
});

export { expect };
