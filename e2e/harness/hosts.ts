import { type Browser, chromium } from '@playwright/test';
import { startBrowserSession } from './browser-session.ts';
import { chooseHost, type HostName } from './choose-host.ts';
import { startElectronSession } from './electron-session.ts';
import { findBrowser } from './find-browser.ts';
import type { Launch, Session } from './session.ts';
import { startStandInSession } from './stand-in/session.ts';

export interface Host {
  startSession: (launch: Launch, name?: HostName) => Promise<Session>;
  close: () => Promise<void>;
}

function launchBrowser(): Promise<Browser> {
  const executablePath = findBrowser();
  if (executablePath === undefined) throw new Error('These specs need Chromium, Chrome or Edge.');
  // The browser's own calls home stay on this machine too.
  return chromium.launch({ executablePath, args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'] });
}

/** Starts sessions, which share one browser. */
export async function openHost(): Promise<Host> {
  let browser: Browser | undefined;
  return {
    async startSession(launch, name = chooseHost()) {
      if (name === 'electron') return startElectronSession(launch);
      browser ??= await launchBrowser();
      return (name === 'stand-in' ? startStandInSession : startBrowserSession)(browser, launch);
    },
    close: async () => browser?.close(),
  };
}
