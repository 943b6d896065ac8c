import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { describeError, log } from './log';
import { ownCommand } from './own-command';

/** Hands long work to a `gatehouse` command in a child process, so that live scoring keeps this one's event loop. */
export function runCommandInBackground(args: string[], onFailure: (cause: string) => Promise<void>): void {
  // The child's input stays open, so that it sees this process end.
  const child = spawn(/* turbopackIgnore: true */ process.execPath, ownCommand(...args), {
    stdio: ['pipe', 'ignore', 'pipe'],
    windowsHide: true,
  });
  createInterface(child.stderr).on('line', (line) => line.trim() && log('info', line, { from: args[0] }));
  const fail = (cause: string): void => {
    onFailure(cause).catch((error) =>
      log('warn', 'A background job failed', { command: args[0], cause, recording: describeError(error) }),
    );
  };
  child.on('error', (error) => fail(error.message));
  child.on(
    'close',
    (code, signal) => code !== 0 && fail(`its process ended with ${signal ?? `code ${code}`}.`),
  );
}
