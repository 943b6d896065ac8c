import { type CheckRecord, checkRecord } from '@/lib/checks/record';
import { db } from '@/lib/db/client';
import type { Case, Prisma } from '@/lib/db/generated/client';
import { olderThan } from '@/lib/http/cursor';
import { CHECK_COLUMNS, NEWEST_FIRST } from './checks';
import { type Columns, csvOf, PAGE, pagesOf } from './stream';

type Row = Case & { check: CheckRecord; assignee: { email: string } | null };

const COLUMNS: Columns<Row> = {
  case_id: ({ id }) => id,
  case_kind: ({ kind }) => kind,
  status: ({ status }) => status,
  outcome: ({ outcome }) => outcome,
  opened_at: ({ createdAt }) => createdAt,
  due_at: ({ dueAt }) => dueAt,
  priority_at: ({ priorityAt }) => priorityAt,
  assignee: ({ assignee }) => assignee?.email,
  escalated_at: ({ escalatedAt }) => escalatedAt,
  snoozed_until: ({ snoozedUntil }) => snoozedUntil,
  closed_at: ({ closedAt }) => closedAt,
  closed_by: ({ closedBy }) => closedBy,
  ...Object.fromEntries(
    Object.entries(CHECK_COLUMNS).map(([name, read]) => [name, (row: Row) => read(row.check)]),
  ),
};

/** Newest first, an order that deciding or snoozing a case during the download cannot change. */
export function casesCsv(where: Prisma.CaseWhereInput): AsyncGenerator<string> {
  const pages = pagesOf<Row>(async (last) => {
    const rows = await db().case.findMany({
      where: { AND: [where, olderThan(last)] },
      orderBy: NEWEST_FIRST,
      take: PAGE,
      include: { check: true, assignee: { select: { email: true } } },
    });
    return rows.map((row) => ({ ...row, check: checkRecord(row.check) }));
  });
  return csvOf(COLUMNS, pages);
}
