import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    root: '.',
    include: ['test/**/*.test.ts'],
    globalSetup: 'test/support/build-hosts.ts',
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
