import { spawnSync } from 'node:child_process';
import { basename } from 'node:path';
import { buildSync } from 'esbuild';

/**
 * Runs a TypeScript script in a process of its own, and gives its exit code. It is bundled as the product is: a
 * loader wraps every closure to keep its name, which slows the engine down.
 */
export function runScript(path: string, args: readonly string[]): number {
  const outfile = `node_modules/.cache/buttonwood/${basename(path, '.ts')}.mjs`;
  buildSync({
    entryPoints: [path],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    sourcemap: true,
    logLevel: 'error',
  });
  const flags = ['--expose-gc', '--enable-source-maps'];
  return spawnSync(process.execPath, [...flags, outfile, ...args], { stdio: 'inherit' }).status ?? 1;
}
