import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { DataFolder } from '#main/desk/data-folder';
import { causeOf } from '#shared/words';
import { packageFolder } from '../built-files';
import { findElectron, sandboxFlags } from '../electron-binary';
import { serve } from './serve';
import { Exit, onInterrupt, warn } from './terminal';

/** How Electron ends when it lacks a library, a display that answers, or a sandbox. The app's own statuses are 0 and 2. */
const CANNOT_RUN: readonly unknown[] = [1, 126, 127, 'SIGTRAP', 'SIGABRT', 'SIGSEGV'];
const MOST_START_MS = 10_000;

/** Opens the desktop app, or serves the web host where that cannot be done. */
export async function openApp(dataDir: string | undefined, file: string | undefined): Promise<void> {
  const folder = new DataFolder(dataDir);
  const electron = findElectron(packageFolder);
  const args = [packageFolder, `--data-dir=${folder.path}`, ...sandboxFlags(), ...(file ? [resolve(file)] : [])];
  const obstacle = 'missing' in electron ? electron.missing : await runElectron(electron.path, args);
  if (obstacle === undefined) return;
  warn(`${obstacle}, so Buttonwood is served to a browser instead. Open this address:`);
  await serve(folder, { port: 0, file });
}

/** Resolves once it has ended, to the reason if it never came up. */
async function runElectron(path: string, args: string[]): Promise<string | undefined> {
  // Editors built on Electron set this in their terminals, and it would start ours as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const startMs = performance.now();
  const child = spawn(path, args, { stdio: 'inherit', env });
  const forget = onInterrupt(() => child.kill());
  try {
    const [status, signal] = await once(child, 'exit');
    if (!child.killed && CANNOT_RUN.includes(status ?? signal) && performance.now() - startMs < MOST_START_MS)
      return `Electron could not start here (${signal ?? `status ${status}`})`;
    process.exitCode = status ?? Exit.couldNotRun;
    return undefined;
  } catch (error) {
    return `Electron could not start here (${causeOf(error)})`;
  } finally {
    forget();
  }
}
