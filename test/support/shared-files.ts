import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';

/** What in a data folder gives anything to its group or to others. Chromium's files count by the folder they are in. */
export function sharedFiles(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) => !/^electron./.test(name));
  return names.filter((name) => (statSync(join(folder, name), { throwIfNoEntry: false })?.mode ?? 0) & 0o077);
}
