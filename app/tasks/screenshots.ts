import { spawnSync } from 'node:child_process';
import { bundleAll } from './bundle';

await bundleAll();
const playwright = ['node_modules/@playwright/test/cli.js', 'test', '-c', 'test/screenshots/playwright.config.ts'];
process.exitCode =
  spawnSync(process.execPath, [...playwright, ...process.argv.slice(2)], { stdio: 'inherit' }).status ?? 1;
