import { db } from '@/lib/db/client';
import type { CheckSource } from '@/lib/db/generated/client';
import type { NetworkClass } from '@/lib/engine/network-class';
import { DAY_MS } from '@/lib/runtime/durations';
import { singleton } from '@/lib/runtime/singleton';
import { SIGNUP_MEMORY_MS, type VelocityStore } from '@/lib/velocity/store';
import { identify } from './customer';
import type { CheckInput } from './input';
import { observationOf } from './observation';
import { observeFailedPayment } from './payments';
import { OFFLINE_SOURCES } from './source';

// Small enough that replaying a page does not hold up requests.
const PAGE = 1000;

interface Row {
  id: string;
  createdAt: Date;
  input: CheckInput;
  source: CheckSource;
  class: NetworkClass;
  country: string | null;
}

function state(): { restoring: boolean } {
  return singleton('velocity-restore', () => ({ restoring: false }));
}

export function isRestoringVelocity(): boolean {
  return state().restoring;
}

/** Oldest first, so that a full counter forgets the oldest. Imports and demo traffic never counted, so they are left out. */
async function replayChecks(
  store: VelocityStore,
  from: number,
  now: number,
  signal: AbortSignal | undefined,
): Promise<void> {
  let after: Pick<Row, 'id' | 'createdAt'> | undefined = {
    createdAt: new Date(from),
    id: '00000000-0000-0000-0000-000000000000',
  };
  while (after && !signal?.aborted) {
    const rows: Row[] = await db().$queryRaw`
      SELECT id, "createdAt", input, source::text, "networkClass" AS class, country FROM "Check"
      WHERE ("createdAt", id) > (${after.createdAt}, ${after.id}::uuid) AND "createdAt" <= ${new Date(now)}
        AND source NOT IN ('import', 'demo') AND (action = 'signup' OR "createdAt" > ${new Date(now - 30 * DAY_MS)})
      ORDER BY "createdAt", id LIMIT ${PAGE}`;
    await Promise.all(
      rows.map((row) =>
        store.observe(
          observationOf(row.input, identify(row.input), row, row.createdAt.getTime(), row.source),
        ),
      ),
    );
    after = rows[PAGE - 1];
  }
}

async function replayPayments(store: VelocityStore, now: number): Promise<void> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const payments: Parameters<typeof observeFailedPayment>[1][] = await db().payment.findMany({
      where: {
        id: { gt: after },
        status: 'failed',
        createdAt: { gt: new Date(now - 7 * DAY_MS) },
        check: { source: { notIn: [...OFFLINE_SOURCES] } },
      },
      select: {
        id: true,
        createdAt: true,
        check: { select: { account: true, deviceId: true, cardFingerprint: true } },
      },
      orderBy: { id: 'asc' },
      take: PAGE,
    });
    await Promise.all(payments.map((payment) => observeFailedPayment(store, payment)));
    after = payments[PAGE - 1]?.id;
  }
}

/** Rebuilds the counters from the log. Scoring goes on meanwhile, and its checks say that the history was missing. */
export async function restoreVelocity(
  store: VelocityStore,
  signal?: AbortSignal,
  now: number = Date.now(),
): Promise<void> {
  state().restoring = true;
  await replayPayments(store, now);
  // Most signals look back a day, so that comes first.
  await replayChecks(store, now - DAY_MS, now, signal);
  await replayChecks(store, now - SIGNUP_MEMORY_MS, now, signal);
  state().restoring = false;
}
