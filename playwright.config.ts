import { defineConfig } from '@playwright/test';
import { findChromium } from './testing/chromium';
import { BROWSER } from './testing/customers';

export default defineConfig({
  testDir: 'e2e',
  ...(process.env.TEST_PACKAGE
    ? { testMatch: 'package.spec.ts' }
    : { testIgnore: 'package.spec.ts', globalSetup: './e2e/support/build.ts' }),
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // Headless Chromium's own user agent would earn the automation signal.
    userAgent: BROWSER,
    viewport: { width: 1440, height: 900 },
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: findChromium(),
      args: [
        '--disable-quic',
        '--disable-gpu',
        '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
      ],
    },
  },
});
