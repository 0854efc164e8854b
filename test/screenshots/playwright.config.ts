import { defineConfig } from '@playwright/test';

/** Drives the real desktop app to make the pictures in docs/images. */
export default defineConfig({
  testDir: '.',
  testMatch: '*.shot.ts',
  outputDir: '../../.results/screenshots',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  workers: 1,
  projects: [{ name: 'electron' }],
});
