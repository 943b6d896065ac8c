import { canTakeEscalations, type Staff } from '@/lib/auth/permissions';
import { checkRecord } from '@/lib/checks/record';
import { type CheckSummary, summarise } from '@/lib/checks/summary';
import { db } from '@/lib/db/client';
import type { Case, Prisma } from '@/lib/db/generated/client';
import { claimantOf, freeFor, PERSON, type Person } from './claims';
import { type QueueQuery, VIEW_NAMES, type View } from './queue-query';

export const PAGE_SIZE = 25;
// How far down the queue a case can be and still know its neighbours.
const NEIGHBOURHOOD = 2000;

export interface QueueRow
  extends Pick<Case, 'id' | 'kind' | 'status' | 'createdAt' | 'dueAt' | 'escalatedAt'> {
  check: CheckSummary;
  assignee: Person | null;
  claimant: Person | null;
}

function inView(view: View, userId: string, now: Date): Prisma.CaseWhereInput {
  if (view === 'closed') return { status: { not: 'open' } };
  if (view === 'snoozed') return { status: 'open', snoozedUntil: { gt: now } };
  // Audit samples hold nobody up, so they wait in a view of their own.
  const urgent = { kind: { not: 'sample' } } as const;
  const narrowing: Record<typeof view, Prisma.CaseWhereInput> = {
    open: urgent,
    mine: { OR: [{ assigneeId: userId }, { claimantId: userId, claimedUntil: { gt: now } }] },
    unassigned: { ...urgent, assigneeId: null, ...freeFor(userId, now) },
    overdue: { ...urgent, dueAt: { lte: now } },
    appeals: { kind: 'appeal' },
    escalated: { escalatedAt: { not: null } },
    samples: { kind: 'sample' },
  };
  return {
    status: 'open',
    AND: [narrowing[view], { OR: [{ snoozedUntil: null }, { snoozedUntil: { lte: now } }] }],
  };
}

export function matching(
  { view, action, networkClass, signal }: QueueQuery,
  userId: string,
  now: Date,
): Prisma.CaseWhereInput {
  const signals = signal ? { array_contains: [{ id: signal }] } : undefined;
  return {
    ...inView(view, userId, now),
    check: action || networkClass || signal ? { action, networkClass, signals } : undefined,
  };
}

function ordering({ view, sort, order }: QueueQuery): Prisma.CaseOrderByWithRelationInput[] {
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
  userId: string,
  now: Date = new Date(),
): Promise<{ rows: QueueRow[]; nearby: string[]; total: number; page: number }> {
  const where = matching(query, userId, now);
  const total = await db().case.count({ where });
  const page = Math.max(1, Math.min(query.page, Math.ceil(total / PAGE_SIZE)));
  const cases = await db().case.findMany({
    where,
    orderBy: ordering(query),
    skip: (page - 1) * PAGE_SIZE,
    take: PAGE_SIZE,
    include: { check: true, assignee: PERSON, claimant: PERSON },
  });
  const rows = cases.map((row) => {
    const { id, kind, status, createdAt, dueAt, escalatedAt, assignee } = row;
    return {
      id,
      kind,
      status,
      createdAt,
      dueAt,
      escalatedAt,
      assignee,
      claimant: claimantOf(row, now),
      check: summarise(checkRecord(row.check)),
    };
  });
  const around = {
    skip: Math.max(0, page - 2) * PAGE_SIZE,
    take: 3 * PAGE_SIZE,
    select: { id: true },
  } as const;
  const nearby =
    total > PAGE_SIZE ? await db().case.findMany({ where, orderBy: ordering(query), ...around }) : [];
  return { rows, nearby: nearby.map(({ id }) => id), total, page };
}

/** The size of each view of open cases, under the query's filters. */
export async function viewCounts(
  query: QueueQuery,
  userId: string,
  now: Date = new Date(),
): Promise<Partial<Record<View, number>>> {
  const counts: Partial<Record<View, number>> = {};
  // In turn, so that a page that refreshes itself never takes the whole pool from scoring.
  for (const view of VIEW_NAMES) {
    if (view !== 'closed')
      counts[view] = await db().case.count({ where: matching({ ...query, view }, userId, now) });
  }
  return counts;
}

export interface Neighbours {
  previous?: string;
  next?: string;
  /** Where to go after deciding: the next case that is not a colleague's, starting again from the top if need be. */
  upNext?: string;
}

export async function neighboursOf(
  id: string,
  query: QueueQuery,
  user: Pick<Staff, 'id' | 'role'>,
  now: Date = new Date(),
): Promise<Neighbours> {
  const cases = await db().case.findMany({
    where: { OR: [{ id }, matching(query, user.id, now)] },
    orderBy: ordering(query),
    take: NEIGHBOURHOOD,
    select: {
      id: true,
      status: true,
      assigneeId: true,
      claimantId: true,
      claimedUntil: true,
      escalatedAt: true,
    },
  });
  const at = cases.findIndex((each) => each.id === id);
  const upNext = [...cases.slice(at + 1), ...cases.slice(0, Math.max(0, at))].find(
    ({ status, assigneeId, claimantId, claimedUntil, escalatedAt }) => {
      const claimed = claimantId !== user.id && claimedUntil !== null && claimedUntil > now;
      const theirs = assigneeId ? assigneeId !== user.id : escalatedAt !== null && !canTakeEscalations(user);
      return status === 'open' && !claimed && !theirs;
    },
  );
  return { previous: cases[at - 1]?.id, next: cases[at + 1]?.id, upNext: upNext?.id };
}

export function openCaseCount(): Promise<number> {
  return db().case.count({ where: { status: 'open', kind: { not: 'sample' } } });
}
