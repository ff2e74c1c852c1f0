import { join } from 'node:path';
import type { Page } from '@playwright/test';
import type { InMain } from './desktop-session.ts';

export const STAND_IN_ORIGIN = 'http://crosswise.localhost';
export const ROOT = join(import.meta.dirname, '..', '..');
export const VIEWPORT = { width: 1366, height: 768 };

export interface Downloaded {
  name: string;
  bytes: Buffer;
}

/** One run of the app, from start to quit, in any host. */
export interface Session {
  page: Page;
  /** On the desktop only. */
  inMain?: InMain;
  /** Does `act`, which asks for a path, and answers with `path`. */
  choosePath: (path: string, act: () => Promise<unknown>) => Promise<void>;
  /** Does `act`, which starts a download, and takes the file. */
  download: (act: () => Promise<unknown>) => Promise<Downloaded>;
  call: (name: string, input: unknown) => Promise<unknown>;
  quit: () => Promise<void>;
}

export interface Launch {
  /** Stands for the user's folders. */
  folder: string;
  /** A project to open at the start, as after a double click. */
  project?: string;
  /** Called with the page before it loads, or as early as the host allows. */
  watch: (page: Page) => Promise<void>;
}

export function outsideRequestsFile(folder: string): string {
  return join(folder, 'outside-requests.txt');
}
