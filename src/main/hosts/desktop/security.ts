import { app, type IpcMainEvent, protocol, type Session, type WebContents, type WebPreferences } from 'electron';
import { join } from 'node:path';
import type { PageFile } from '../page/page-files.ts';

const SCHEME = 'crosswise';
export const PAGE_URL = `${SCHEME}://app/`;

export const WEB_PREFERENCES: WebPreferences = {
  preload: join(import.meta.dirname, '..', 'preload', 'bridge.cjs'),
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  webviewTag: false,
  spellcheck: false,
};

/** Node gives a custom scheme no origin to compare, so the address is compared whole, short of the screen. */
function isPage(url: string): boolean {
  return url.split('#')[0] === PAGE_URL;
}

/** What has to be settled before Electron is ready. */
export function secureApp(): void {
  // An AppImage is started with this switch where the sandbox cannot work. Enabling the sandbox would take the switch
  // away after Chromium has acted on it, and leave the window blank.
  if (!app.commandLine.hasSwitch('no-sandbox')) app.enableSandbox();
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium would otherwise look for a proxy by itself, and some of its requests pass by the session's filter.
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.on('will-attach-webview', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => {
      // A reload is a navigation too.
      if (!event.isMainFrame || !isPage(event.url)) event.preventDefault();
    });
  });
}

export function secureSession(session: Session, page: Map<string, PageFile>): void {
  session.setPermissionRequestHandler((_contents, _permission, answer) => answer(false));
  session.setPermissionCheckHandler(() => false);
  // The window's own setting does not stop the session from downloading a dictionary.
  session.setSpellCheckerEnabled(false);
  session.setSpellCheckerLanguages([]);
  session.webRequest.onBeforeRequest({ urls: ['http://*/*', 'https://*/*', 'ws://*/*', 'wss://*/*'] }, (_, answer) =>
    answer({ cancel: true }),
  );
  session.protocol.handle(SCHEME, ({ url }) => {
    const file = url.startsWith(PAGE_URL) ? page.get(new URL(url).pathname) : undefined;
    return file === undefined
      ? new Response(null, { status: 404 })
      : new Response(file.body, { headers: file.headers });
  });
}

export function comesFromPage({ sender, senderFrame }: IpcMainEvent, contents: WebContents): boolean {
  return sender === contents && senderFrame !== null && senderFrame.parent === null && isPage(senderFrame.url);
}
