import { chromium } from '@playwright/test';
import { startBrowserSession } from './browser-session.ts';
import { findBrowser } from './find-browser.ts';
import type { Launch, Session } from './session.ts';

export interface Host {
  startSession: (launch: Launch) => Promise<Session>;
  close: () => Promise<void>;
}

export async function openHost(): Promise<Host> {
  const browser = await chromium.launch({ executablePath: findBrowser() });
  return { startSession: (launch) => startBrowserSession(browser, launch), close: () => browser.close() };
}
