/** `npm test`: builds the app, runs the engine's tests and the interface tests, and adds up their counts. */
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

function engineTests(): Counts {
  const args = ['node_modules/vitest/vitest.mjs', 'run', '-c', 'test/vitest.config.ts'];
  const reporters = ['--reporter=dot', '--reporter=json', `--outputFile.json=${RESULTS}/engine.json`];
  return run('engine', [...args, ...reporters], {}, (report: { numTotalTests: number; numPassedTests: number }) => ({
    passed: report.numPassedTests,
    failed: report.numTotalTests - report.numPassedTests,
  }));
}

function interfaceTests(): Counts {
  const hosts = process.env.BUTTONWOOD_HOSTS ?? ('path' in findElectron('.') ? 'electron' : 'chromium');
  console.log(`Interface tests run in: ${hosts}`);
  const args = [
    'node_modules/@playwright/test/cli.js',
    'test',
    '-c',
    'test/e2e/playwright.config.ts',
    '--reporter=list,json',
  ];
  const env = { BUTTONWOOD_HOSTS: hosts, PLAYWRIGHT_JSON_OUTPUT_FILE: `${RESULTS}/interface.json` };
  return run(
    'interface',
    args,
    env,
    ({ stats }: { stats: Record<'expected' | 'unexpected' | 'skipped' | 'flaky', number> }) => ({
      passed: stats.expected,
      failed: stats.unexpected + stats.skipped + stats.flaky,
    }),
  );
}

rmSync(RESULTS, { recursive: true, force: true });
await bundleAll();
const [engine, windows] = [engineTests(), interfaceTests()];
console.log(`${engine.passed + windows.passed} passed, ${engine.failed + windows.failed} failed`);
process.exitCode = engine.failed + windows.failed > 0 ? 1 : 0;
