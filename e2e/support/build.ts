import { execFileSync } from 'node:child_process';

/** Builds if the source has changed, so that no test's time limit pays for it. */
export default function build() {
  execFileSync(process.execPath, ['bin/task.mjs', 'cli/build.ts'], { stdio: 'inherit' });
}
