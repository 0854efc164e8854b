import { Menu, type MenuItemConstructorOptions, shell } from 'electron';
import type { DataFolder } from '#main/desk/data-folder';

export function applicationMenu(folder: DataFolder): Menu {
  const file: MenuItemConstructorOptions[] = [
    { label: 'Open data folder', click: () => void shell.openPath(folder.path) },
    { type: 'separator' },
    { role: 'quit' },
  ];
  const view: MenuItemConstructorOptions[] = [
    { role: 'resetZoom' },
    { role: 'zoomIn' },
    { role: 'zoomOut' },
    { type: 'separator' },
    { role: 'togglefullscreen' },
  ];
  return Menu.buildFromTemplate([
    ...(process.platform === 'darwin' ? [{ role: 'appMenu' } as const] : []),
    { label: 'File', submenu: file },
    { role: 'editMenu' },
    { label: 'View', submenu: view },
  ]);
}
