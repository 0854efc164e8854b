/**
 * Runs the built `reconcile` command on a gzipped file of ten million rows, and takes the process's peak resident
 * memory. The file is a whole firm's: 50,000 of its orders are in our journal, and the rest are another session's.
 * Memory grows with our own orders, which are all held, and not with the file.
 */
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { grouped } from '#shared/decimal';
import { writeFirmOutput, writeJournal } from './firm-output-day';
import { figure, scratchFolder, size } from './measure';

const [rows, orders] = [size(10_000_000, 100_000), size(50_000, 1000)];
const [file, dataDir] = [await writeFirmOutput(rows, orders), writeJournal(orders)];
const probe = join(scratchFolder(), 'peak.cjs');
writeFileSync(probe, "process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS))");

const startMs = performance.now();
const args = ['-r', probe, 'dist/cli.cjs', 'reconcile', '--data-dir', dataDir, file];
const { status, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8' });
if (status !== 0 || !stderr.includes(`${grouped(orders)} of ${grouped(orders)} orders`)) throw new Error(stderr);

figure(
  `Reconciling ${grouped(rows)} rows, ${grouped(orders)} orders of ours`,
  (performance.now() - startMs) / 1000,
  's',
);
figure('Its peak memory', (Number(/peak (\d+)/.exec(stderr)?.[1]) * 1024) / 1e6, 'MB', { under: 500 });
