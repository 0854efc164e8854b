import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';

/** A folder that is removed when the test ends. */
export function scratchFolder() {
  const path = mkdtempSync(join(tmpdir(), 'buttonwood-'));
  onTestFinished(() => rmSync(path, { recursive: true, force: true, maxRetries: 3 }));
  return path;
}

/** Starts the built `buttonwood` command. It is killed when the test ends. */
export function startCli(args: string[], env: NodeJS.ProcessEnv = {}) {
  const child = spawn(process.execPath, ['dist/cli.cjs', ...args], { env: { ...process.env, ...env } });
  const chunks: Buffer[] = [];
  let stderr = '';
  child.stdout.on('data', (chunk) => chunks.push(chunk));
  child.stderr.on('data', (chunk) => {
    stderr += chunk;
  });
  child.stdin.on('error', () => child.stdin.destroy());
  const closed = once(child, 'close');
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await closed;
  });
  const output = () => {
    const bytes = Buffer.concat(chunks);
    const stdout = bytes.toString();
    const lines = () => stdout.split('\n').slice(0, -1);
    return { bytes, stdout, stderr, lines, json: () => lines().map((line) => JSON.parse(line)) };
  };
  return {
    child,
    output,
    finished: async () => ({ status: (await closed)[0] as number | null, ...output() }),
    firstLine: () => vi.waitUntil(() => output().lines()[0], { timeout: 30_000 }),
  };
}

export function runCli(args: string[], input: string | Buffer = '', env: NodeJS.ProcessEnv = {}) {
  const run = startCli(args, env);
  run.child.stdin.end(input);
  return run.finished();
}

/** Starts `buttonwood sim` on a free port, and gives its HOST:PORT. */
export async function startSim(protocol: string, ...flags: string[]) {
  const sim = startCli(['sim', '--protocol', protocol, '--port', '0', ...flags]);
  return { ...sim, address: (await sim.firstLine()).replace('listening on ', '') };
}

export function jsonLines(...lines: object[]) {
  return lines.map((line) => `${JSON.stringify(line)}\n`).join('');
}
