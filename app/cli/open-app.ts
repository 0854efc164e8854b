import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { DataFolder } from '#main/desk/data-folder';
import { packageFolder } from '../built-files';
import { findElectron, sandboxFlags } from '../electron-binary';
import { serve } from './serve';
import { Exit, onInterrupt, warn } from './terminal';

/** Opens the desktop app, or serves the web host where that cannot be done. */
export async function openApp(dataDir: string | undefined): Promise<void> {
  const folder = new DataFolder(dataDir);
  const electron = findElectron(packageFolder);
  if ('missing' in electron) {
    warn(`${electron.missing}, so Buttonwood is served to a browser instead. Open this address:`);
    return serve(folder, { port: 0 });
  }
  // Editors built on Electron set this in their terminals, and it would start ours as plain Node.
  const { ELECTRON_RUN_AS_NODE: _, ...env } = process.env;
  const child = spawn(electron.path, [packageFolder, `--data-dir=${folder.path}`, ...sandboxFlags()], {
    stdio: 'inherit',
    env,
  });
  const forget = onInterrupt(() => child.kill());
  const [status] = await once(child, 'exit');
  forget();
  process.exitCode = status ?? Exit.couldNotRun;
}
