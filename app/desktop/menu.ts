import { app, type BrowserWindow, dialog, Menu, type MenuItemConstructorOptions, shell } from 'electron';
import type { Engine } from '#main/api/engine';
import { openedFilesOf } from '#main/jobs/upload-handlers';

const isMac = process.platform === 'darwin';

async function chooseFile(engine: Engine, window: BrowserWindow): Promise<void> {
  const filters = [
    { name: 'Captures and Firm Output files', extensions: ['pcap', 'pcapng', 'cap', 'hex', 'dat', 'gz'] },
    { name: 'All files', extensions: ['*'] },
  ];
  const { filePaths } = await dialog.showOpenDialog(window, { properties: ['openFile'], filters });
  for (const path of filePaths) await openedFilesOf(engine).offer(path);
}

/** There is no Reload and no Close: Ctrl R and Ctrl W are too easily hit while trading. */
export function showMenus(engine: Engine, window: BrowserWindow): void {
  const file: MenuItemConstructorOptions[] = [
    {
      label: 'Open a capture or Firm Output file…',
      accelerator: 'CmdOrCtrl+O',
      click: () => void chooseFile(engine, window),
    },
    { label: 'Open data folder', click: () => void shell.openPath(engine.folder.path) },
    { type: 'separator' },
    { role: 'quit' },
  ];
  const view: MenuItemConstructorOptions[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
    { label: 'Menu', accelerator: 'F10', visible: !isMac, click: () => menu.popup({ window, x: 0, y: 0 }) },
  ];
  const menu = Menu.buildFromTemplate([
    ...(isMac ? [{ role: 'appMenu' } as const] : []),
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    { label: 'View', submenu: view },
    ...(isMac ? [] : [{ role: 'help', submenu: [{ role: 'about' }] } satisfies MenuItemConstructorOptions]),
  ]);
  app.setAboutPanelOptions({
    applicationName: app.name,
    applicationVersion: app.getVersion(),
    copyright: 'Not a product of NYSE.',
  });
  Menu.setApplicationMenu(menu);
  // A menu bar would take the focus after every Alt shortcut. Its accelerators still work, and F10 shows it.
  window.setMenuBarVisibility(false);
}
