import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformWithOxc } from 'vite';
import { ROOT } from '../session.ts';

/**
 * The built preload script as a sandboxed window runs it: as CommonJS, with nothing to require but a part of
 * `electron`. Values are cloned as Electron clones them, and packed only for the trip through Playwright.
 */
export async function preloadScript(path: string): Promise<string> {
  const wireFile = join(ROOT, 'src/shared/api/wire.ts');
  const wire = (await transformWithOxc(readFileSync(wireFile, 'utf8'), wireFile)).code.replaceAll(/^export /gm, '');
  return `(() => {
    ${wire}
    const listeners = [];
    globalThis.standInReceive = (bytes) => {
      const { channel, value } = decodeMessage(bytes);
      for (const [wanted, listener] of listeners) if (wanted === channel) listener({ sender: 'ipcRenderer' }, value);
    };
    const electron = {
      contextBridge: { exposeInMainWorld: (name, api) => (globalThis[name] = Object.freeze(api)) },
      ipcRenderer: {
        on: (channel, listener) => listeners.push([channel, listener]),
        send: (channel, value) => void standInSend(encodeMessage({ channel, value: structuredClone(value) })),
      },
    };
    const require = (name) => {
      if (name !== 'electron') throw new Error('A sandboxed preload script cannot require ' + name);
      return electron;
    };
    (function (exports) {
      ${readFileSync(path, 'utf8')}
    })({});
  })();`;
}
