import { availableParallelism } from 'node:os';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

const shared = { isolate: false, setupFiles: 'testing/fresh-start.ts', testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 60_000 } } };

export default defineConfig({
  resolve: { alias: { '@': fileURLToPath(new URL('.', import.meta.url)) } },
  test: {
    // The default leaves a core free, which on two cores halves the speed of tests that mostly wait.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    env: { GATEHOUSE_FEEDS: 'off', GATEHOUSE_AUDIT_RATE: '0', GATEHOUSE_DATABASE_WAIT_MS: '30000' },
    projects: [
      {
        extends: true,
        test: {
          ...shared,
          name: 'unit',
          include: ['{lib,cli,client}/**/*.test.ts'],
          exclude: ['**/*.db.test.ts'],
        },
      },
      {
        extends: true,
        test: {
          ...shared,
          name: 'database',
          include: ['{lib,cli}/**/*.db.test.ts'],
          globalSetup: 'testing/postgres-setup.ts',
        },
      },
    ],
  },
});
