/** Runs programs in a folder outside the checkout, as someone who has only installed Buttonwood would. */
import { type ChildProcess, type SpawnOptions, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test as base, expect } from '@playwright/test';

interface Program {
  readonly pid: number;
  /** Both streams, so far. */
  output(): string;
  /** Waits for the output to match, and gives the first group. */
  says(pattern: RegExp): Promise<string>;
  /** Waits for it to end well, and gives its output. */
  succeeds(input?: string): Promise<string>;
}

export type Start = (command: string[], options?: SpawnOptions) => Program;

interface Fixtures {
  folder: string;
  /** Whatever still runs when the test ends is killed, with its children. */
  start: Start;
}

/** Gives the DISPLAY of a screen of the test's own. */
export async function startScreen(start: Start, user?: SpawnOptions) {
  const screen = start(['Xvfb', '-displayfd', '1', '-screen', '0', '1600x1000x24', '-nolisten', 'tcp'], user);
  return `:${await screen.says(/^(\d+)$/m)}`;
}

function killGroup({ pid }: ChildProcess) {
  try {
    process.kill(-pid, 'SIGKILL');
  } catch {
    // All of them have ended.
  }
}

export const test = base.extend<Fixtures>({
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
  async folder({}, provide) {
    const path = mkdtempSync(join(tmpdir(), 'buttonwood-package-'));
    chmodSync(path, 0o755);
    await provide(path);
    await expect(() => rmSync(path, { recursive: true, force: true })).toPass();
  },

  async start({ folder }, provide) {
    const children: ChildProcess[] = [];
    // `npm run` points these at the checkout.
    const outer = Object.entries(process.env).filter(
      ([name]) => !/^npm_(?!config_(registry|cache))|^INIT_CWD$/.test(name),
    );
    await provide(([program, ...args], options = {}) => {
      const env = { ...Object.fromEntries(outer), ...options.env };
      const child = spawn(program, args, { cwd: folder, detached: true, ...options, env });
      children.push(child);
      let output = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk) => {
          output += chunk;
        });
      }
      const closed = once(child, 'close');
      return {
        pid: child.pid,
        output: () => output,
        async says(pattern) {
          while (!pattern.test(output) && child.exitCode === null && child.signalCode === null)
            await new Promise((resolve) => setTimeout(resolve, 100));
          expect(output).toMatch(pattern);
          return pattern.exec(output)[1];
        },
        async succeeds(input) {
          child.stdin.end(input);
          expect((await closed)[0], output).toBe(0);
          return output;
        },
      };
    });
    for (const child of children) killGroup(child);
  },
});
