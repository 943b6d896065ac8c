import { getPriority, setPriority } from 'node:os';
import { parseArgs } from 'node:util';
import { db } from '@/lib/db/client';
import type { DemoJob } from '@/lib/db/generated/client';
import { claimLoad, claimRemoval } from '@/lib/demo/claim';
import { runDemoJob } from '@/lib/demo/job';
import { type DemoOptions, demoOptionsSchema } from '@/lib/demo/options';
import { DAYS } from '@/lib/demo/world/rhythm';
import { Refusal } from '@/lib/http/refusal';
import { OperatorError } from '@/lib/runtime/operator-error';
import { openDatabase } from '../database';

const number = (value: number): string => value.toLocaleString('en');

/** One line that rewrites itself in a terminal, and a line for each tenth in a log. */
function progressOf({ task, total }: DemoJob): (done: number) => void {
  let tenths = 0;
  return (done) => {
    const line = `${task === 'load' ? 'Simulated' : 'Removed'} ${number(done)} of ${number(total)} checks`;
    const reached = Math.floor((10 * done) / total);
    if (process.stderr.isTTY) process.stderr.write(done < total ? `\r${line}` : '\r\x1b[K');
    else if (reached > tenths) console.error(line);
    tenths = reached;
  };
}

async function inForeground(options: DemoOptions | null, signal: AbortSignal): Promise<void> {
  const job = await (options ? claimLoad(options) : claimRemoval());
  await runDemoJob(job, { signal, onProgress: progressOf(job) }).catch((error: unknown) => {
    if (!signal.aborted) throw error;
    throw new OperatorError(
      '\nStopped part of the way. "gatehouse demo --remove" removes the simulated checks that are there.',
    );
  });
  if (!options)
    return console.log(
      job.total ? `Removed ${number(job.total)} simulated checks.` : 'There is no demo traffic to remove.',
    );
  const open = await db().case.count({ where: { status: 'open', check: { source: 'demo' } } });
  console.log(
    `Loaded ${number(job.total)} simulated checks over ${DAYS} days (seed ${job.seed}), with ${open} cases in the queue.`,
  );
  console.log('They are no measure of detection quality. "gatehouse demo --remove" removes them.');
}

/** A job that the dashboard has claimed. It gives way to live scoring, and stops when the server does. */
async function forServer(id: string, stop: AbortController): Promise<void> {
  // Only a little lower: at the lowest priority, a busy machine starves it.
  setPriority(Math.max(getPriority(), 5));
  process.stdin.on('close', () => stop.abort()).resume();
  try {
    await runDemoJob(await db().demoJob.findUniqueOrThrow({ where: { id } }), { signal: stop.signal });
  } finally {
    process.stdin.destroy();
  }
}

export async function run(args: string[]): Promise<void> {
  const text = { type: 'string' } as const;
  const { values } = parseArgs({
    args,
    options: { count: text, seed: text, remove: { type: 'boolean' }, job: text },
  });
  if (values.remove && (values.count ?? values.seed) !== undefined)
    throw new OperatorError('--remove takes no --count or --seed.');
  const options = demoOptionsSchema.safeParse(values);
  if (!options.success)
    throw new OperatorError(
      options.error.issues.map(({ path, message }) => `--${path.join()} ${message}.`).join('\n'),
    );

  const stop = new AbortController();
  for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => stop.abort());
  const lease = await openDatabase();
  try {
    await (values.job
      ? forServer(values.job, stop)
      : inForeground(values.remove ? null : options.data, stop.signal));
  } catch (error) {
    throw error instanceof Refusal ? new OperatorError(error.message) : error;
  } finally {
    await db().$disconnect();
    await lease.release();
  }
}
