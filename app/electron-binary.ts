import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const DOWNLOAD_LIMIT_MS = 5 * 60_000;

/** The Electron to run, or why there is none. The `electron` package downloads its binary when first asked. */
export function findElectron(packageFolder: string): { path: string } | { missing: string } {
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    return { missing: 'There is no display' };
  const asked = spawnSync(process.execPath, ['-p', 'require("electron")'], {
    cwd: packageFolder,
    encoding: 'utf8',
    timeout: DOWNLOAD_LIMIT_MS,
  });
  const path = asked.stdout?.trim().split('\n').at(-1) ?? '';
  return asked.status === 0 && existsSync(path) ? { path } : { missing: 'Electron’s binary could not be had' };
}

/** Chromium refuses to start as root with its sandbox on. */
export function sandboxFlags(): string[] {
  return process.getuid?.() === 0 ? ['--no-sandbox'] : [];
}
