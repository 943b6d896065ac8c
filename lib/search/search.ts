import { type LabelCounts, labelCounts } from '@/lib/checks/label-counts';
import { checkRecord } from '@/lib/checks/record';
import { type CheckSummary, summarise } from '@/lib/checks/summary';
import { db } from '@/lib/db/client';
import type { Case, ListEntry } from '@/lib/db/generated/client';
import { olderThan, type Page, type PageRequest, toPage } from '@/lib/http/cursor';
import { interpret, type Reading } from './interpret';

const CASES_SHOWN = 5;

export interface Findings extends Omit<Reading, 'where'>, LabelCounts {
  checks: Page<CheckSummary>;
  /** The list entry for exactly what was searched, if one is in force. */
  entry: ListEntry | null;
  firstSeen: Date | null;
  lastSeen: Date | null;
  /** The newest, with how each ended. */
  cases: (Case & { check: { account: string | null } })[];
}

export async function search(text: string, { limit, cursor }: PageRequest): Promise<Findings> {
  const { where, ...understood } = await interpret(text);
  const inForce = { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
  const entry = await db().listEntry.findFirst({
    where: {
      ...(understood.listable ?? { kind: { in: ['account', 'device', 'card'] }, value: text }),
      ...inForce,
    },
  });
  const reading = { ...understood, entry };
  const counts = await labelCounts(where);
  if (counts.total === 0)
    return {
      ...reading,
      ...counts,
      checks: { data: [], nextCursor: null },
      firstSeen: null,
      lastSeen: null,
      cases: [],
    };
  const [rows, span, cases] = await Promise.all([
    db().check.findMany({
      where: { AND: [where, olderThan(cursor)] },
      orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
      take: limit + 1,
    }),
    db().check.aggregate({ where, _min: { createdAt: true }, _max: { createdAt: true }, _count: true }),
    db().case.findMany({
      where: { check: where },
      orderBy: { createdAt: 'desc' },
      take: CASES_SHOWN,
      include: { check: { select: { account: true } } },
    }),
  ]);
  const checks = toPage(rows, limit, (row) => summarise(checkRecord(row)));
  return {
    ...reading,
    ...counts,
    checks,
    firstSeen: span._min.createdAt,
    lastSeen: span._max.createdAt,
    cases,
  };
}
