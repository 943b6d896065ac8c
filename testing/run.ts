// `npm test`: lint, types, Vitest, then Playwright on the production build. It stops at the first that fails.
import { spawnSync } from 'node:child_process';
import { ensureBuild } from '@/cli/start/build';
import { ensureChromium } from './chromium';
import { cleanEnv } from './clean-env';
import { checkForRedis } from './redis';

function run(title: string, tool: string, ...args: string[]) {
  console.log(`\n${title}`);
  const { status } = spawnSync('npx', ['--no', '--', tool, ...args], {
    stdio: 'inherit',
    env: cleanEnv(),
    shell: process.platform === 'win32',
  });
  if (status !== 0) process.exit(status ?? 1);
}

run('Lint', 'biome', 'check', '--error-on-warnings');
run('Types', 'tsc');
checkForRedis();
run('Unit and database tests', 'vitest', 'run');
await ensureChromium();
await ensureBuild();
run('Browser and server tests', 'playwright', 'test');
