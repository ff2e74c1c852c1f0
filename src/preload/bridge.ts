import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNEL } from '../shared/api/messages.ts';

const bridge: Bridge<unknown, unknown> = {
  send: (request) => ipcRenderer.send(CHANNEL, request),
  listen: (receive) => {
    // The event stays here: through its `sender` the page would reach all of ipcRenderer.
    ipcRenderer.on(CHANNEL, (_event, reply: unknown) => receive(reply));
  },
};

contextBridge.exposeInMainWorld('crosswise', bridge);
