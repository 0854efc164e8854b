/** Files that the system hands over: by a double click, by "Open with", or on the command line. */
import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { app } from 'electron';

/** Chromium adds switches of its own and reorders the rest, so a file is told by being one. */
function filesAmong(args: readonly string[], workingFolder: string): string[] {
  return args.slice(1).flatMap((arg) => {
    try {
      const path = arg.startsWith('file:') ? fileURLToPath(arg) : resolve(workingFolder, arg);
      return statSync(path).isFile() ? [path] : [];
    } catch {
      return [];
    }
  });
}

/** Call before the app is ready, which is when macOS hands over a first file. */
export function onSystemFile(open: (path: string) => void): void {
  for (const path of filesAmong(process.argv, process.cwd())) open(path);
  app.on('second-instance', (_, args, workingFolder) => {
    for (const path of filesAmong(args, workingFolder)) open(path);
  });
  app.on('open-file', (event, path) => {
    event.preventDefault();
    open(path);
  });
}
