import { chmodSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';

/** The oldest runtime that the app is tested on is Electron 25, which has these. */
const NODE_TARGET = 'node18';

/** Each `NAME.worker.ts` under `main/` is the entry of a worker thread, and becomes `dist/NAME.worker.cjs`. */
function workerEntries(): Record<string, string> {
  const files = readdirSync('main', { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.worker.ts'),
  );
  return Object.fromEntries(files.map((file) => [basename(file, '.ts'), join('main', file)]));
}

/** Bundles the command line, the desktop host, its preload and the workers into `dist/`, beside the certification cases. */
export async function bundleHosts(): Promise<void> {
  await esbuild({
    entryPoints: {
      cli: 'app/cli/main.ts',
      desktop: 'app/desktop/main.ts',
      preload: 'app/desktop/preload/preload.ts',
      ...workerEntries(),
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: NODE_TARGET,
    external: ['electron', '@photostructure/sqlite', 'bufferutil', 'utf-8-validate'],
    logLevel: 'warning',
  });
  rmSync('dist/cases', { recursive: true, force: true });
  cpSync('main/certification/cases', 'dist/cases', { recursive: true });
  chmodSync('dist/cli.cjs', 0o755);
}

export async function bundleAll(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([bundleHosts(), vite({ configFile: 'renderer/vite.config.ts', logLevel: 'warn' })]);
}
