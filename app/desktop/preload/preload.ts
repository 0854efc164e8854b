import { contextBridge, ipcRenderer } from 'electron';
import { CHANNEL } from '#shared/ipc/channel';

// The page gets this one function, and the engine validates whatever is passed to it.
contextBridge.exposeInMainWorld(CHANNEL, (method: unknown, params: unknown) =>
  ipcRenderer.invoke(CHANNEL, method, params),
);
