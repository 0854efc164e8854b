/** What every benchmark uses: its sizes, a scratch folder, timers, and one way to print a figure. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export type Target = { readonly atMost: number } | { readonly atLeast: number } | { readonly under: number };

/** The exit code by which `app/tasks/bench.ts` tells a missed target from a crash. */
const MISSED = 3;
const isQuick = process.argv.includes('--quick');

/** The size that the target is stated for or, under `--quick`, one that only shows that the benchmark works. */
export const size = <Size>(full: Size, quick: Size): Size => (isQuick ? quick : full);

/** A new folder that is removed when the process ends. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'buttonwood-bench-'));
  process.once('exit', () => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Processor time, in which other work on the machine counts for little. */
export async function cpuSeconds(work: () => unknown): Promise<number> {
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

export function percentile(samples: readonly number[], percent: number): number {
  const sorted = [...samples].sort((a, b) => a - b);
  return sorted[Math.max(0, Math.ceil((percent / 100) * sorted.length) - 1)] ?? Number.NaN;
}

export const median = (samples: readonly number[]): number => percentile(samples, 50);

const amount = (value: number, unit: string) =>
  `${value.toLocaleString('en-US', Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 })} ${unit}`.trim();

function judge(value: number, target: Target): [met: boolean, bound: string, limit: number] {
  if ('atMost' in target) return [value <= target.atMost, 'at most', target.atMost];
  if ('atLeast' in target) return [value >= target.atLeast, 'at least', target.atLeast];
  return [value < target.under, 'under', target.under];
}

/** Prints a figure and, where it has a target, whether it met it. A quick run judges nothing. */
export function figure(name: string, value: number, unit: string, target?: Target): void {
  if (!Number.isFinite(value)) throw new Error(`${name} came out as ${value}`);
  let [verdict, aim] = ['', ''];
  if (target) {
    const [met, bound, limit] = judge(value, target);
    aim = ` (target: ${bound} ${amount(limit, unit)})`;
    if (!isQuick) verdict = met ? 'met' : 'MISSED';
    if (!isQuick && !met) process.exitCode = MISSED;
  }
  console.log(`  ${verdict.padEnd(9)} ${name}: ${amount(value, unit)}${aim}`);
}

/** For a figure that this machine cannot give, as when a peer is not installed. */
export function notTaken(name: string, why: string): void {
  console.log(`  not taken ${name}: ${why}`);
}
