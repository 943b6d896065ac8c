import { getPriority, setPriority } from 'node:os';

/** Aborted by Ctrl+C or SIGTERM. A second one ends the process at once. */
export function stopOnSignal(): AbortController {
  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  return stop;
}

/** A job that the dashboard has claimed. It gives way to live scoring, and stops when the server does. */
export async function forServer(stop: AbortController, job: () => Promise<unknown>): Promise<void> {
  // Only a little lower: at the lowest priority, a busy machine starves it.
  setPriority(Math.max(getPriority(), 5));
  process.stdin.on('close', () => stop.abort()).resume();
  try {
    await job();
  } finally {
    process.stdin.destroy();
  }
}

/** One line that rewrites itself in a terminal, and a line for each tenth in a log. */
export function progressLine(verb: string, noun: string): (done: number, total: number) => void {
  let tenths = 0;
  return (done, total) => {
    const line = `${verb} ${done.toLocaleString('en')} of ${total.toLocaleString('en')} ${noun}`;
    const reached = Math.floor((10 * done) / total);
    if (process.stderr.isTTY) process.stderr.write(done < total ? `\r${line}\x1b[K` : '\r\x1b[K');
    else if (reached > tenths) console.error(line);
    tenths = reached;
  };
}
