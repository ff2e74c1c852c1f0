import { hasDisplay } from '../../src/main/hosts/cli/launch/display.ts';
import { findElectronBinary } from '../../src/main/hosts/cli/launch/electron-package.ts';
import { findBrowser } from './find-browser.ts';

const HOSTS = ['electron', 'browser', 'stand-in'] as const;
export type HostName = (typeof HOSTS)[number];

/** CROSSWISE_E2E_HOST, or else Electron where its binary is present, or else a browser. */
export function chooseHost(): HostName | undefined {
  const asked = process.env.CROSSWISE_E2E_HOST;
  if (asked) {
    if (!HOSTS.includes(asked as HostName)) throw new Error(`CROSSWISE_E2E_HOST must be one of ${HOSTS.join(', ')}.`);
    return asked as HostName;
  }
  if (findElectronBinary() !== undefined && hasDisplay()) return 'electron';
  return findBrowser() === undefined ? undefined : 'browser';
}
