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
// Closed cases pile up for good, so they are counted only this far beyond the page.
const COUNTED_AHEAD = 10_000;

export interface QueueRow
  extends Pick<Case, 'id' | 'kind' | 'status' | 'createdAt' | 'dueAt' | 'escalatedAt'> {
  check: CheckSummary;
  assignee: Person | null;
  claimant: Person | null;
}

function inView(view: View, userId: string, now: Date): Prisma.CaseWhereInput {
  if (view === 'closed') return { closedAt: { not: null } };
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
  return {
    ...inView(view, userId, now),
    action,
    networkClass,
    signals: signal ? { has: signal } : undefined,
  };
}

function ordering({ view, sort, order }: QueueQuery): Prisma.CaseOrderByWithRelationInput[] {
  const by: Record<QueueQuery['sort'], Prisma.CaseOrderByWithRelationInput> = {
    priority: view === 'closed' ? { closedAt: order === 'asc' ? 'desc' : 'asc' } : { priorityAt: order },
    opened: { createdAt: order },
    score: { score: order },
    amount: { amount: { sort: order, nulls: 'last' } },
  };
  // An index of closed cases holds its ties in one direction.
  return [by[sort], { id: view === 'closed' ? order : 'asc' }];
}

export interface QueuePage {
  rows: QueueRow[];
  /** The cases of this page and the two around it, if there are several pages. */
  nearby: string[];
  total: number;
  /** There are more than `total`. */
  more: boolean;
  page: number;
}

export async function queuePage(
  query: QueueQuery,
  userId: string,
  now: Date = new Date(),
): Promise<QueuePage> {
  const where = matching(query, userId, now);
  const most = query.view === 'closed' ? (query.page - 1) * PAGE_SIZE + COUNTED_AHEAD : Infinity;
  const counted = await db().case.count({
    where,
    ...(most < Infinity && { orderBy: { closedAt: 'desc' }, take: most + 1 }),
  });
  const total = Math.min(counted, most);
  const page = Math.max(1, Math.min(query.page, Math.ceil(total / PAGE_SIZE)));
  if (total === 0) return { rows: [], nearby: [], total, more: false, page };
  const orderBy = ordering(query);
  const skip = Math.max(0, page - 2) * PAGE_SIZE;
  const around = await db().case.findMany({
    where,
    orderBy,
    skip,
    take: 3 * PAGE_SIZE,
    select: { id: true },
  });
  const nearby = around.map(({ id }) => id);
  const cases = await db().case.findMany({
    where: { id: { in: nearby.slice((page - 1) * PAGE_SIZE - skip, page * PAGE_SIZE - skip) } },
    orderBy,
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
  return { rows, nearby: total > PAGE_SIZE ? nearby : [], total, more: counted > most, page };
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
