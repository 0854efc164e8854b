import { app, BrowserWindow } from 'electron';
import type { Engine } from '#main/api/engine';
import { openWindowPort, type WindowPort } from '#main/api/window-port';
import { CHANNEL } from '#shared/ipc/channel';
import { preloadFile } from '../built-files';
import { APP_URL } from './app-scheme';
import { showMenus } from './menu';
import { rememberedPlacement, rememberPlacement } from './placement';

/** A page that crashes again this soon after a reload is left alone, so that it cannot loop. */
const RELOAD_PAUSE_MS = 5000;

export function openWindow(engine: Engine): BrowserWindow {
  const { maximized, ...bounds } = rememberedPlacement(engine);
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 1024,
    minHeight: 640,
    title: 'Buttonwood',
    backgroundColor: '#0b0e13',
    webPreferences: {
      preload: preloadFile,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      devTools: !app.isPackaged,
      spellcheck: false,
    },
  });
  showMenus(engine, window);
  if (maximized) window.maximize();
  rememberPlacement(engine, window);
  carryCalls(engine, window);

  const { webContents } = window;
  let reloadedMs = Number.NEGATIVE_INFINITY;
  webContents.on('render-process-gone', () => {
    if (engine.clock.elapsedMs() - reloadedMs < RELOAD_PAUSE_MS) return;
    reloadedMs = engine.clock.elapsedMs();
    webContents.reload();
  });
  void window.loadURL(APP_URL);
  return window;
}

/** Each load of the page gets a port of its own, and so starts from a full picture. */
function carryCalls(engine: Engine, window: BrowserWindow): void {
  const { webContents } = window;
  let port: WindowPort | undefined;
  const closePort = (): void => {
    port?.close();
    port = undefined;
  };
  webContents.on('did-navigate', closePort);
  window.on('closed', closePort);
  webContents.ipc.handle(CHANNEL, async ({ senderFrame }, method: unknown, params: unknown) => {
    if (senderFrame !== webContents.mainFrame || !senderFrame.url.startsWith(APP_URL))
      throw new Error('Calls come only from the app’s own page');
    port ??= openWindowPort(engine);
    // The context bridge copies an object one value at a time, which for a batch of rows is far slower than parsing it.
    return JSON.stringify((await port.call(method, params)) ?? null);
  });
}
