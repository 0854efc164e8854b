import { chmodSync, cpSync, readdirSync, rmSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { build as esbuild } from 'esbuild';
import { type Plugin, build as vite } from 'vite';
import { writeLicenses } from './licenses';

/** The oldest runtime that the app is tested on is Electron 25, which has these. */
const NODE_TARGET = 'node18';

/** Each `NAME.worker.ts` under `main/` is the entry of a worker thread, and becomes `dist/NAME.worker.cjs`. */
function workerEntries(): Record<string, string> {
  const files = readdirSync('main', { recursive: true, encoding: 'utf8' }).filter((file) =>
    file.endsWith('.worker.ts'),
  );
  return Object.fromEntries(files.map((file) => [basename(file, '.ts'), join('main', file)]));
}

/** Puts the hosts, the preload, the workers and the certification cases in `dist/`. Gives the files that were bundled. */
export async function bundleHosts(): Promise<string[]> {
  const { metafile } = await esbuild({
    entryPoints: {
      cli: 'app/cli/main.ts',
      desktop: 'app/desktop/main.ts',
      preload: 'app/desktop/preload/preload.ts',
      ...workerEntries(),
    },
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    metafile: true,
    platform: 'node',
    target: NODE_TARGET,
    external: ['electron', '@photostructure/sqlite', 'bufferutil', 'utf-8-validate'],
    logLevel: 'warning',
  });
  rmSync('dist/cases', { recursive: true, force: true });
  cpSync('main/certification/cases', 'dist/cases', { recursive: true });
  chmodSync('dist/cli.cjs', 0o755);
  return Object.keys(metafile.inputs);
}

async function bundleRenderer(): Promise<string[]> {
  const inputs: string[] = [];
  const listInputs: Plugin = {
    name: 'list-inputs',
    generateBundle(_, outputs) {
      for (const output of Object.values(outputs))
        inputs.push(
          ...(output.type === 'chunk'
            ? output.moduleIds
            : output.originalFileNames.map((name) => resolve('renderer', name))),
        );
    },
  };
  await vite({ configFile: 'renderer/vite.config.ts', logLevel: 'warn', plugins: [listInputs] });
  return inputs;
}

export async function bundleAll(): Promise<void> {
  rmSync('dist', { recursive: true, force: true });
  const inputs = await Promise.all([bundleHosts(), bundleRenderer()]);
  writeLicenses('dist/LICENSES.txt', inputs.flat());
}
