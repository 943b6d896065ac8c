import { type ChildProcess, spawn } from 'node:child_process';
import { SECOND_MS } from '@/lib/platform/runtime/durations';
import { ownCommand } from '@/lib/platform/runtime/own-command';
import { singleton } from '@/lib/platform/runtime/singleton';

/** In place of a replay's id: refresh the copy of the facts. */
export const REFRESH = 'refresh';
/** In place of a replay's id: load, and then read the id from standard input. */
export const NEXT = 'next';

const STANDBY_MS = 30 * SECOND_MS;

/** A child process, since a worker's file would not survive Next.js's bundler. It ends when its input closes. */
export function startChild(id: string): ChildProcess {
  return spawn(/* turbopackIgnore: true */ process.execPath, ownCommand('policy', '--replay', id), {
    stdio: ['pipe', 'ignore', 'inherit'],
    windowsHide: true,
  });
}

const standby = (): { child?: ChildProcess; timer?: NodeJS.Timeout } =>
  singleton('replay-standby', () => ({}));

/** A child takes most of a second to load, which it can do while the browser loads the page that will ask for it. */
export function expectReplay(): void {
  const waiting = standby();
  if (waiting.child) return void waiting.timer?.refresh();
  const child = startChild(NEXT);
  const dismiss = (): void => {
    if (waiting.child !== child) return;
    waiting.child = undefined;
    child.stdin?.destroy();
  };
  child.on('error', dismiss).on('exit', dismiss).stdin?.on('error', dismiss);
  Object.assign(waiting, { child, timer: setTimeout(dismiss, STANDBY_MS).unref() });
}

export function childFor(replayId: string): ChildProcess {
  const { child } = standby();
  standby().child = undefined;
  child?.stdin?.write(`${replayId}\n`);
  return child ?? startChild(replayId);
}
