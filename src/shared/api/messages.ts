import type { SentError } from './errors.ts';

/** Electron's one IPC channel. */
export const CHANNEL = 'crosswise';

export interface Progress {
  fraction: number;
  stage: string;
}

/** How a caller follows a long call or task, and stops it. */
export interface Watch<Interim = never> {
  signal?: AbortSignal;
  onProgress?: (fraction: number, stage: string) => void;
  onPartial?: (partial: Interim) => void;
}

export type MenuCommand = 'new' | 'open' | 'save-copy' | 'export' | 'close' | 'print';

/** What the host tells the window unasked. */
export type HostEvent =
  | { type: 'command'; command: MenuCommand }
  | { type: 'go-to'; screen: string }
  /** The host has opened a project itself: from the recent files, or after a double click. */
  | { type: 'project-opened' }
  /** Another window on the same service has changed the project. */
  | { type: 'changed' }
  | { type: 'problem'; message: string };

export type Request =
  { type: 'call'; id: number; name: string; input?: unknown } | { type: 'cancel'; id: number } | { type: 'changed' };

export type Reply =
  | { type: 'progress'; id: number; progress: Progress }
  | { type: 'partial'; id: number; partial: unknown }
  | { type: 'result'; id: number; output: unknown }
  | { type: 'error'; id: number; error: SentError }
  | { type: 'event'; event: HostEvent };

/** The window's end of the line to the service: the preload script's on the desktop, a socket in a browser. */
export interface Bridge<Sent = Request, Received = Reply> {
  send: (request: Sent) => void;
  listen: (receive: (reply: Received) => void) => void;
}
