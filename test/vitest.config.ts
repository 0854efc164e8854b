import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: '.',
    include: ['test/**/*.test.ts'],
    setupFiles: 'test/support/seed-properties.ts',
    globalSetup: 'test/support/build-hosts.ts',
    // Many tests wait on a process or a socket, so the usual one worker fewer than the cores leaves a small machine idle.
    maxWorkers: Math.max(3, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 60_000,
  },
});
