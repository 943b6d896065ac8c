import { insertAssessments } from '@/lib/checks/insert';
import { db } from '@/lib/db/client';
import type { History } from './outcomes/history';
import { simulate } from './simulate';
import type { Plan } from './timeline';

const BATCH = 1000;

/** Told how many checks are done after each batch. It stops the work by throwing. */
export type OnProgress = (done: number) => Promise<void>;

/** One transaction, so that an interrupted load leaves no check without its outcome. */
function save(batch: History[]): Promise<void> {
  return db().$transaction(async (tx) => {
    await insertAssessments(batch, tx);
    await tx.caseEvent.createMany({ data: batch.flatMap(({ events }) => events) });
    await tx.label.createMany({ data: batch.flatMap(({ labels }) => labels) });
    await tx.payment.createMany({ data: batch.flatMap(({ payments }) => payments) });
  });
}

export async function loadTraffic(plan: Plan, onProgress: OnProgress): Promise<void> {
  let batch: History[] = [];
  let done = 0;
  for await (const { history } of simulate(plan)) {
    batch.push(history);
    if (++done % BATCH !== 0 && done < plan.count) continue;
    await save(batch);
    await onProgress(done);
    batch = [];
  }
  // Until autovacuum comes round, the planner would take these tables to be as small as they were.
  await db().$executeRaw`ANALYZE "Check", "Case", "CaseEvent", "Label", "Payment"`;
}

/** Cases, their events, labels, payments and waivers go with their check, by cascade. */
export async function removeTraffic(onProgress: OnProgress): Promise<void> {
  for (let done = 0; ; ) {
    const removed = await db().$executeRaw`
      DELETE FROM "Check" WHERE id = ANY (ARRAY(
        SELECT id FROM "Check" WHERE source = 'demo' ORDER BY "createdAt" DESC LIMIT ${BATCH}))`;
    if (removed === 0) return;
    done += removed;
    await onProgress(done);
  }
}
