import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { withDatabase } from '@/cli/with-database';
import { isRefusal } from '@/lib/http/refusal';
import { COMMAND_LINE } from '@/lib/platform/db/audit';
import { db } from '@/lib/platform/db/client';
import { reloadChanged } from '@/lib/platform/db/live';
import { OperatorError } from '@/lib/platform/runtime/operator-error';
import { decodeText } from '@/lib/platform/runtime/text';
import { NEXT } from '@/lib/tuning/policy/replay/child';

/** What the dashboard starts for a backtest. It ends with the process that started it. */
async function replay(id: string): Promise<void> {
  const lines = createInterface(process.stdin).on('close', () => process.exit(1));
  const next = id === NEXT && once(lines, 'line');
  const { work } = await import('@/lib/tuning/policy/replay/worker');
  // Prisma loads at its first query. If the database is away, the replay says so.
  if (next) await reloadChanged().catch(() => undefined);
  await work(next ? (await next)[0] : id);
  await db().$disconnect();
  process.stdin.destroy();
}

async function transfer(file: string | undefined, note: string | undefined): Promise<void> {
  const [{ livePolicy }, { parsePolicyFile }, { publishEdit }] = await Promise.all([
    import('@/lib/scoring/policy/versions'),
    import('@/lib/tuning/policy/problems'),
    import('@/lib/tuning/policy/publish'),
  ]);
  await reloadChanged();
  const { version, policy } = livePolicy();
  if (!file) return console.log(JSON.stringify(policy, null, 2));
  const bytes = await readFile(file).catch((error: Error) => {
    throw new OperatorError(`Cannot read ${file}: ${error.message}`);
  });
  const parsed = parsePolicyFile(decodeText(bytes, file));
  if (parsed.error !== undefined) throw new OperatorError(parsed.error);
  const published = await publishEdit({ policy: parsed.policy, basedOn: version, note }, COMMAND_LINE);
  console.log(`Version ${published} is live.`);
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      replay: { type: 'string' },
      note: { type: 'string' },
      action: { type: 'string' },
      days: { type: 'string' },
      simulated: { type: 'boolean' },
      without: { type: 'string', multiple: true },
    },
  });
  if (values.replay) return replay(values.replay);
  const [action, file] = positionals;
  const isGiven = (name: string, words: number): boolean => action === name && positionals.length === words;
  if (!isGiven('export', 1) && !isGiven('publish', 2) && !isGiven('learn', 1))
    throw new OperatorError(
      'Use "gatehouse policy export", "gatehouse policy publish <file> [--note <text>]" or "gatehouse policy learn --action <name> [--days <number>] [--without <fact>] [--simulated]".',
    );
  await withDatabase(async () =>
    action === 'learn'
      ? (await import('@/cli/policy/learn')).learnPolicy(values)
      : transfer(file, values.note),
  ).catch((error: unknown) => {
    throw isRefusal(error) ? new OperatorError(error.message) : error;
  });
}
