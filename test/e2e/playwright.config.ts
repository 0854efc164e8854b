import { defineConfig } from '@playwright/test';

/** BUTTONWOOD_HOSTS lists where the interface tests run: `electron`, `chromium` or both. `npm test` sets it. */
const hosts = (process.env.BUTTONWOOD_HOSTS ?? 'chromium').split(',');

export default defineConfig({
  testDir: '.',
  outputDir: '../../.results/e2e',
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 20_000 },
  workers: 2,
  forbidOnly: true,
  projects: hosts.map((name) => ({ name })),
});
