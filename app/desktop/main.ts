import { mkdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { app, dialog } from 'electron';
import type { Engine } from '#main/api/engine';
import { openTradingEngine } from '#main/api/trading-engine';
import { openWatchingEngine } from '#main/api/watching-engine';
import { DataFolder, FolderInUse } from '#main/desk/data-folder';
import { systemHost } from '#main/host/host';
import { openedFilesOf } from '#main/jobs/upload-handlers';
import { causeOf } from '#shared/words';
import { registerAppScheme, serveAppScheme } from './app-scheme';
import { guardPages } from './guards';
import { askBeforeQuitting, stayAwakeForOrders } from './live-orders';
import { onSystemFile } from './system-files';
import { openWindow } from './window';

const { values } = parseArgs({
  options: { 'data-dir': { type: 'string' } },
  strict: false,
  args: process.argv.slice(1),
});
const folder = new DataFolder(typeof values['data-dir'] === 'string' ? values['data-dir'] : undefined);

function openEngine(): Promise<Engine> {
  return openTradingEngine(folder, systemHost).catch((error: unknown) => {
    if (error instanceof FolderInUse) return openWatchingEngine(folder, systemHost.clock, error.message);
    throw error;
  });
}

async function start(): Promise<void> {
  // Electron's own files go inside the data folder, so "one instance" means one for each folder.
  mkdirSync(folder.file('electron'), { recursive: true, mode: 0o700 });
  app.setPath('userData', folder.file('electron'));
  if (!app.requestSingleInstanceLock()) return app.quit();
  registerAppScheme();
  // Sessions must never run on with no window to show them, as they would by custom on macOS.
  app.on('window-all-closed', () => app.quit());

  const opening = openEngine();
  // If the engine cannot start, that is reported once, below.
  onSystemFile(
    (path) =>
      void opening.then(
        (engine) => openedFilesOf(engine).offer(path),
        () => undefined,
      ),
  );
  const [engine] = await Promise.all([opening, app.whenReady()]);
  app.on('will-quit', () => engine.close());
  serveAppScheme();
  guardPages();
  const window = openWindow(engine);
  if (engine.desk) {
    stayAwakeForOrders(engine.desk, engine.clock);
    askBeforeQuitting(engine.desk, window);
  }
  // Whoever sends a signal is not there to answer a dialog.
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => window.destroy());
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
}

start().catch(async (error: unknown) => {
  console.error(causeOf(error));
  await app.whenReady();
  dialog.showErrorBox('Buttonwood cannot start', causeOf(error));
  app.exit(2);
});
