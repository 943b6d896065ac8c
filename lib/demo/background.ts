import { spawn } from 'node:child_process';
import { join } from 'node:path';
import type { DemoJob } from '@/lib/db/generated/client';
import { describeError, log } from '@/lib/runtime/log';
import { projectRoot } from '@/lib/runtime/root';
import { recordFailure } from './claim';

/** Hands a claimed job to a child process, so that live scoring keeps this one's event loop. */
export function runInBackground({ id }: DemoJob): void {
  const launcher = join(/* turbopackIgnore: true */ projectRoot(), 'bin', 'gatehouse.mjs');
  // The child's input stays open, so that it sees this process end.
  const child = spawn(/* turbopackIgnore: true */ process.execPath, [launcher, 'demo', '--job', id], {
    stdio: ['pipe', 'ignore', 'inherit'],
    windowsHide: true,
  });
  const fail = (cause: string): void => {
    recordFailure(id, cause).catch((error) =>
      log('warn', 'A demo job failed', { cause, recording: describeError(error) }),
    );
  };
  child.on('error', (error) => fail(error.message));
  child.on(
    'close',
    (code, signal) => code !== 0 && fail(`its process ended with ${signal ?? `code ${code}`}.`),
  );
}
