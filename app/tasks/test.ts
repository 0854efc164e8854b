/**
 * `npm test`: builds the app, runs the engine's tests and the interface tests, and adds up their counts. With `--all` it
 * adds those that need more than Node: the dissector in tshark, and the packaged app.
 */
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { findElectron } from '../electron-binary';
import { bundleAll } from './bundle';

interface Counts {
  readonly passed: number;
  readonly failed: number;
}

const RESULTS = '.results';

/** A runner that fails without naming a test, or that skips one, counts as a failure. */
function run<Report>(name: string, args: string[], env: NodeJS.ProcessEnv, count: (report: Report) => Counts): Counts {
  const { status } = spawnSync(process.execPath, args, { stdio: 'inherit', env: { ...process.env, ...env } });
  try {
    const { passed, failed } = count(JSON.parse(readFileSync(`${RESULTS}/${name}.json`, 'utf8')));
    return { passed, failed: Math.max(failed, status === 0 ? 0 : 1) };
  } catch {
    return { passed: 0, failed: 1 };
  }
}

function vitest(name: string, folder: string): Counts {
  const args = ['node_modules/vitest/vitest.mjs', 'run', '-c', `${folder}/vitest.config.ts`];
  const reporters = ['--reporter=dot', '--reporter=json', `--outputFile.json=${RESULTS}/${name}.json`];
  return run(name, [...args, ...reporters], {}, (report: { numTotalTests: number; numPassedTests: number }) => ({
    passed: report.numPassedTests,
    failed: report.numTotalTests - report.numPassedTests,
  }));
}

function playwright(name: string, folder: string, ...filters: string[]): Counts {
  const args = [
    'node_modules/@playwright/test/cli.js',
    'test',
    '-c',
    `${folder}/playwright.config.ts`,
    '--reporter=list,json',
  ];
  const env = { PLAYWRIGHT_JSON_OUTPUT_FILE: `${RESULTS}/${name}.json` };
  return run(
    name,
    [...args, ...filters],
    env,
    ({ stats }: { stats: Record<'expected' | 'unexpected' | 'skipped' | 'flaky', number> }) => ({
      passed: stats.expected,
      failed: stats.unexpected + stats.skipped + stats.flaky,
    }),
  );
}

rmSync(RESULTS, { recursive: true, force: true });
await bundleAll();
process.env.BUTTONWOOD_HOSTS ??= 'path' in findElectron('.') ? 'electron' : 'chromium';
console.log(`Interface tests run in: ${process.env.BUTTONWOOD_HOSTS}`);
const counts = [vitest('engine', 'test'), playwright('interface', 'test/e2e')];
if (process.argv.includes('--all'))
  counts.push(vitest('wireshark', 'test/wireshark'), playwright('package', 'test/package', 'desktop'));
const total = (key: keyof Counts): number => counts.reduce((sum, each) => sum + each[key], 0);
console.log(`${total('passed')} passed, ${total('failed')} failed`);
process.exitCode = total('failed') > 0 ? 1 : 0;
