// `npm run test:package`. The git test installs the last commit, not the working tree.
import { spawnSync } from 'node:child_process';
import { cleanEnv } from './clean-env';

const env = { ...cleanEnv(), TEST_PACKAGE: 'on' };
process.exit(
  spawnSync('npx', ['--no', '--', 'playwright', 'test', ...process.argv.slice(2)], { stdio: 'inherit', env })
    .status ?? 1,
);
