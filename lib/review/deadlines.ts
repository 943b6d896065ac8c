import { recordAudit, SYSTEM } from '@/lib/audit/record';
import { db } from '@/lib/db/client';
import { closeCase } from './close';

const BATCH = 200;

/** Gives overdue cases the outcome that their policy chose. A deadline is nobody's judgement, so it labels nothing. */
export async function expireOverdueCases(now: Date = new Date()): Promise<void> {
  const overdue = await db().case.findMany({
    where: { status: 'open', onDeadline: { not: null }, dueAt: { lte: now } },
    select: { id: true, checkId: true, onDeadline: true, check: { select: { source: true } } },
    orderBy: { dueAt: 'asc' },
    take: BATCH,
  });
  for (const { id, checkId, onDeadline: outcome, check } of overdue) {
    if (!outcome) continue;
    await db().$transaction(async (tx) => {
      const closed = await closeCase(tx, id, {
        status: 'expired',
        outcome,
        actor: SYSTEM,
        note: `The request was ${outcome}.`,
      });
      if (closed && check.source !== 'demo')
        await recordAudit(tx, {
          actor: SYSTEM,
          event: 'case.expired',
          subject: id,
          detail: { checkId, outcome },
        });
    });
  }
}
