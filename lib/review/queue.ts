import { z } from 'zod';
import { checkRecord } from '@/lib/checks/record';
import { type CheckSummary, summarise } from '@/lib/checks/summary';
import { db } from '@/lib/db/client';
import type { Case, Prisma } from '@/lib/db/generated/client';
import { actionName } from '@/lib/engine/policy';
import { wholeNumber } from '@/lib/http/fields';

export const PAGE_SIZE = 25;

/** Read from the URL, where anything that makes no sense falls back to the default. */
export const queueQuerySchema = z.object({
  view: z.enum(['open', 'closed']).catch('open'),
  action: actionName.optional().catch(undefined),
  sort: z.enum(['priority', 'opened', 'score', 'amount']).catch('priority'),
  order: z.enum(['asc', 'desc']).catch('asc'),
  page: wholeNumber(1, 100_000).catch(1),
});

export type QueueQuery = z.infer<typeof queueQuerySchema>;

export interface QueueRow extends Pick<Case, 'id' | 'status' | 'createdAt' | 'dueAt'> {
  check: CheckSummary;
}

function queueOrder({ view, sort, order }: QueueQuery): Prisma.CaseOrderByWithRelationInput[] {
  const by: Record<QueueQuery['sort'], Prisma.CaseOrderByWithRelationInput> = {
    priority: view === 'closed' ? { closedAt: order === 'asc' ? 'desc' : 'asc' } : { priorityAt: order },
    opened: { createdAt: order },
    score: { check: { score: order } },
    amount: { check: { amount: { sort: order, nulls: 'last' } } },
  };
  return [by[sort], { id: 'asc' }];
}

export async function queuePage(
  query: QueueQuery,
): Promise<{ rows: QueueRow[]; total: number; page: number }> {
  const where: Prisma.CaseWhereInput = {
    status: query.view === 'open' ? 'open' : { not: 'open' },
    check: query.action ? { action: query.action } : undefined,
  };
  const total = await db().case.count({ where });
  const page = Math.max(1, Math.min(query.page, Math.ceil(total / PAGE_SIZE)));
  const cases = await db().case.findMany({
    where,
    orderBy: queueOrder(query),
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
    include: { check: true },
  });
  const rows = cases.map(({ id, status, createdAt, dueAt, check }) => ({
    id,
    status,
    createdAt,
    dueAt,
    check: summarise(checkRecord(check)),
  }));
  return { rows, total, page };
}

export function openCaseCount(): Promise<number> {
  return db().case.count({ where: { status: 'open' } });
}
