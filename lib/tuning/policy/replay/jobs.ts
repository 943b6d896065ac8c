import { Refusal } from '@/lib/http/refusal';
import { db } from '@/lib/platform/db/client';
import type { Prisma, Replay } from '@/lib/platform/db/generated/client';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/platform/runtime/durations';
import { digestOf } from '@/lib/platform/runtime/signing';
import { canonical } from '@/lib/tuning/policy/canonical';
import { basisOf } from '@/lib/tuning/policy/impact/patterns';
import type { RecommendationRequest } from '@/lib/tuning/policy/learn/pass';
import type { BacktestRequest } from './backtest';
import { childFor } from './child';
import type { PatternsRequest } from './grouping';

interface Requests {
  patterns: PatternsRequest;
  backtest: BacktestRequest;
  recommendation: RecommendationRequest;
}

export type ReplayState<Result = unknown> = Pick<Replay, 'id' | 'status' | 'done' | 'total' | 'error'> & {
  result: Result | null;
};

/** Each takes a core and two connections, which live scoring may need. */
const MAX_RUNNING = 3;
const SILENT_MS = MINUTE_MS;
const DIED = 'It stopped before it finished, perhaps because Gatehouse was restarted. Run it again.';

async function fail(where: Prisma.ReplayWhereInput): Promise<void> {
  await db().replay.updateMany({
    where: { ...where, status: 'running' },
    data: { status: 'failed', error: DIED },
  });
}

const ago = (ms: number): { lt: Date } => ({ lt: new Date(Date.now() - ms) });

export function failSilentReplays(): Promise<void> {
  return fail({ updatedAt: ago(SILENT_MS) });
}

function launch(id: string): void {
  // If the database is away too, the missing heartbeat says the same later.
  const ended = (): Promise<void> => fail({ id }).catch(() => undefined);
  childFor(id).on('error', ended).on('exit', ended);
}

/** The start of the period moves with the clock, so only its day counts. No threshold changes a grouping. */
export function requestDigest(request: Requests[keyof Requests]): string {
  return digestOf(
    canonical({
      ...request,
      draft: 'draft' in request ? basisOf(request.draft) : undefined,
      selection: { ...request.selection, from: request.selection.from?.slice(0, 10) },
    }),
  );
}

/** @throws Refusal if too many are running already */
export async function startReplay<Kind extends keyof Requests>(
  kind: Kind,
  request: Requests[Kind],
  total: number,
  author: string,
): Promise<string> {
  await failSilentReplays();
  await db().replay.deleteMany({
    where: {
      OR: [
        { kind: 'patterns', createdAt: ago(HOUR_MS) },
        { kind: 'recommendation', createdAt: ago(7 * DAY_MS) },
      ],
    },
  });
  const { id } = await db().$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('gatehouse replay'))`;
    // Someone who asks again no longer wants the earlier answer.
    if (kind !== 'backtest')
      await tx.replay.updateMany({
        where: { kind, author, status: 'running' },
        data: { status: 'cancelled' },
      });
    if ((await tx.replay.count({ where: { status: 'running' } })) >= MAX_RUNNING)
      throw new Refusal(429, `${MAX_RUNNING} replays are running already. Try again when one has finished.`);
    const data = {
      kind,
      request: JSON.parse(JSON.stringify(request)),
      digest: requestDigest(request),
      total,
      author,
    };
    return tx.replay.create({ data, select: { id: true } });
  });
  launch(id);
  return id;
}

export async function replayState<Result>(id: string): Promise<ReplayState<Result> | null> {
  await failSilentReplays();
  const select = { id: true, status: true, done: true, total: true, error: true, result: true } as const;
  return (await db().replay.findUnique({ where: { id }, select })) as ReplayState<Result> | null;
}

/** @param author when given, the replay must be theirs */
export async function cancelReplay(id: string, author?: string): Promise<void> {
  const replay = await db().replay.findUnique({ where: { id }, select: { author: true } });
  if (author && replay && replay.author !== author)
    throw new Refusal(403, 'Only an admin can cancel what someone else started.');
  await db().replay.updateMany({ where: { id, status: 'running' }, data: { status: 'cancelled' } });
}
