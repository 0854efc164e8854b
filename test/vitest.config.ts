import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

/** Files share a process, which saves loading the engine for each. Those that replace a module need their own. */
const MOCKING_FILES = ['test/main/api/guards.test.ts'];

export const globalSetup = 'test/support/build-hosts.ts';

export const everyTest = {
  root: '.',
  setupFiles: 'test/support/seed-properties.ts',
  // Many tests wait on a process or a socket, so the usual one worker fewer than the cores leaves a small machine idle.
  maxWorkers: Math.max(3, availableParallelism() - 1),
  testTimeout: 120_000,
  hookTimeout: 60_000,
  restoreMocks: true,
  unstubEnvs: true,
};

export default defineConfig({
  test: {
    root: '.',
    globalSetup,
    projects: [
      {
        test: { ...everyTest, name: 'shared', include: ['test/**/*.test.ts'], exclude: MOCKING_FILES, isolate: false },
      },
      { test: { ...everyTest, name: 'mocking', include: MOCKING_FILES } },
    ],
  },
});
