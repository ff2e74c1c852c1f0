import { contextBridge, ipcRenderer } from 'electron';
import { type Bridge, CHANNEL, type Reply } from '../shared/api/messages.ts';

const bridge: Bridge = {
  send: (request) => ipcRenderer.send(CHANNEL, request),
  listen: (receive) => {
    // The event stays here: through its `sender` the page would reach all of ipcRenderer.
    ipcRenderer.on(CHANNEL, (_event, reply: Reply) => receive(reply));
  },
};

contextBridge.exposeInMainWorld('crosswise', bridge);
