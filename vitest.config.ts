import { defineConfig } from 'vitest/config';

// The timeout only catches a hang: speed is measured in bench/.
export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    globalSetup: 'scripts/build-kernels.mjs',
    setupFiles: 'test/support/seed.ts',
    // The default leaves one core idle, which on a machine of two doubles the time.
    maxWorkers: '100%',
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
