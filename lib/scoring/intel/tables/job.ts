import { spawn } from 'node:child_process';
import { OperatorError } from '@/lib/platform/runtime/operator-error';
import { ownCommand } from '@/lib/platform/runtime/own-command';
import type { OwnList } from '@/lib/scoring/intel/feeds/choices';
import type { IntelConfig } from '@/lib/scoring/intel/feeds/config';

/** Work that would stall the event loop, or leave the heap swollen. */
export interface Job {
  config: IntelConfig;
  /** The ids of feeds to fetch. */
  update?: string[];
  force?: boolean;
  /** A list to fetch before it is saved. */
  trial?: OwnList;
  bundledAsns?: boolean;
  markIndex?: boolean;
  /** The paths of an uploaded BIN table, and of what it is compiled into. */
  bins?: { csv: string; table: string };
}

/** Runs a job in a child process, since a worker's file would not survive Next.js's bundler. */
export function runJob(job: Job, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const child = spawn(/* turbopackIgnore: true */ process.execPath, ownCommand('feeds', '--worker'), {
      stdio: ['pipe', 'ignore', 'pipe'],
      windowsHide: true,
      signal,
    });
    let cause = '';
    child.stderr.on('data', (chunk) => {
      cause = `${cause}${chunk}`.slice(-2000);
    });
    child.on('error', (error) => {
      cause = error.message;
    });
    child.on('close', (code, killedBy) => {
      if (code === 0) return resolve();
      const why = cause.trim().split('\n').at(-1) || `it ended with ${killedBy ?? code}`;
      reject(new OperatorError(`The network data could not be prepared: ${why}`));
    });
    // A child that has died reports through 'close'. The pipe stays open, so that the child sees this process end.
    child.stdin.on('error', () => {});
    child.stdin.write(`${JSON.stringify(job)}\n`);
  });
}
