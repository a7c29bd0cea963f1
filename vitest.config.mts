import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['{sidecar,runtime,types,client,crud}/test/**/*.test.ts', 'e2e/**/*.test.ts'],
    // Most tests build an app and start it, on machines that may be busy.
    testTimeout: 120_000,
    hookTimeout: 240_000,
    maxWorkers: 2,
  },
});
