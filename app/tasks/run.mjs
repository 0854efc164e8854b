// Runs a task from this folder, installing the dependencies first if need be. It is JavaScript because on a fresh
// clone there is nothing yet to run TypeScript with.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('../..', import.meta.url)));

const stampFile = 'node_modules/.installed-lock';
const lockHash = createHash('sha256').update(readFileSync('package-lock.json')).digest('hex');

// `npm install` builds the package once it has installed everything, as it does for an install from a git URL.
const { npm_lifecycle_event: event, npm_command: command = '' } = process.env;
if (event === 'prepare' && ['install', 'ci'].includes(command) && existsSync('node_modules/tsx'))
  writeFileSync(stampFile, lockHash);

if (!existsSync(stampFile) || readFileSync(stampFile, 'utf8') !== lockHash) {
  console.error('Installing dependencies…');
  // No dependency needs its install script: the native ones ship their binaries. The first three flags undo those of
  // an npm that is running this one.
  const install =
    'npm ci --global=false --dry-run=false --prefix=. --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';
  const { status } = spawnSync(install, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stampFile, lockHash);
}

const task = process.argv.splice(2, 1)[0];
if (task !== undefined) {
  const { tsImport } = await import('tsx/esm/api');
  await tsImport(`./${task}.ts`, import.meta.url);
}
