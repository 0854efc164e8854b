import { chmodSync, rmSync } from 'node:fs';
import { build as esbuild } from 'esbuild';
import { build as vite } from 'vite';

/** The oldest runtime that the app is tested on is Electron 25, which has these. */
const NODE_TARGET = 'node18';

/** Bundles the command line, the desktop host and its preload into `dist/`. */
export async function bundleHosts(): Promise<void> {
  await esbuild({
    entryPoints: { cli: 'app/cli/main.ts', desktop: 'app/desktop/main.ts', preload: 'app/desktop/preload/preload.ts' },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    target: NODE_TARGET,
    external: ['electron', '@photostructure/sqlite', 'bufferutil', 'utf-8-validate'],
    logLevel: 'warning',
  });
  chmodSync('dist/cli.cjs', 0o755);
}

export async function bundleAll(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  await Promise.all([bundleHosts(), vite({ configFile: 'renderer/vite.config.ts', logLevel: 'warn' })]);
}
