import { setImmediate } from 'node:timers/promises';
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
  const json = (rows: 'events' | 'labels' | 'payments'): string =>
    JSON.stringify(batch.flatMap<object>((history) => history[rows]));
  return db().$transaction(async (tx) => {
    await insertAssessments(batch, tx);
    // As JSON, since `createMany` spends longer on these rows than the engine does on scoring.
    await tx.$executeRaw`
      WITH events AS (
        INSERT INTO "CaseEvent" ("caseId", type, actor, note, "createdAt")
        SELECT "caseId", type, actor, note, "createdAt" FROM jsonb_populate_recordset(NULL::"CaseEvent", ${json('events')}::jsonb)
      ), labels AS (
        INSERT INTO "Label" ("checkId", value, source, actor, "createdAt")
        SELECT "checkId", value, source, actor, "createdAt" FROM jsonb_populate_recordset(NULL::"Label", ${json('labels')}::jsonb)
      )
      INSERT INTO "Payment" ("checkId", status, ref, "createdAt")
      SELECT "checkId", status, ref, "createdAt" FROM jsonb_populate_recordset(NULL::"Payment", ${json('payments')}::jsonb)`;
  });
}

/** Simulates each batch while the database writes the one before. */
export async function loadTraffic(plan: Plan, onProgress: OnProgress): Promise<void> {
  let batch: History[] = [];
  let done = 0;
  let saving = Promise.resolve();
  for await (const { history } of simulate(plan)) {
    batch.push(history);
    // Scoring never waits for I/O, so the write would otherwise get no turn.
    if (++done % 50 === 0) await setImmediate();
    if (done % BATCH !== 0 && done < plan.count) continue;
    await saving;
    saving = save(batch).then(onProgress.bind(null, done));
    // A failure is thrown where it is awaited.
    saving.catch(() => undefined);
    batch = [];
  }
  await saving;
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
