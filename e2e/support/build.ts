import { execFileSync } from 'node:child_process';

/** Builds if the source has changed, and prepares a database, so that no test's time limit pays for either. */
export default async function build() {
  execFileSync(process.execPath, ['bin/task.mjs', 'cli/build.ts'], { stdio: 'inherit' });
  // Only now are the packages sure to be installed.
  return (await import('@/testing/prepared-data')).prepareData();
}
