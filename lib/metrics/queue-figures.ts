import { SYSTEM } from '@/lib/audit/record';
import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { periodIndex, type Scope } from './tally';

/** The check is only looked up when the scope needs it. */
function ofScope({ action, simulated }: Scope): Prisma.Sql {
  const tests = [
    ...(action === undefined ? [] : [Prisma.sql`c.action = ${action}`]),
    ...(simulated === undefined ? [] : [Prisma.sql`(c.source = 'demo') = ${simulated}`]),
  ];
  if (tests.length === 0) return Prisma.sql`true`;
  return Prisma.sql`EXISTS (SELECT FROM "Check" c WHERE c.id = "checkId" AND ${Prisma.join(tests, ' AND ')})`;
}

export interface Backlog {
  /** Audit samples keep nobody waiting, so they are in none of the other figures. */
  audits: number;
  open: number;
  overdue: number;
  medianAgeMs: number | null;
  oldestAgeMs: number | null;
}

/** The cases that are open now, whenever they were opened. */
export async function backlog(scope: Scope = {}): Promise<Backlog> {
  const [figures] = await db().$queryRaw<[Backlog]>`
    SELECT count(*) FILTER (WHERE NOT waiting)::int AS audits, count(*) FILTER (WHERE waiting)::int AS open,
      count(*) FILTER (WHERE waiting AND "dueAt" < now())::int AS overdue,
      percentile_cont(0.5) WITHIN GROUP (ORDER BY age) FILTER (WHERE waiting) AS "medianAgeMs",
      max(age) FILTER (WHERE waiting) AS "oldestAgeMs"
    FROM (
      SELECT kind <> 'sample' AS waiting, "dueAt", date_part('epoch', now() - "createdAt") * 1000 AS age
      FROM "Case" WHERE status = 'open' AND ${ofScope(scope)}
    ) cases`;
  return figures;
}

export interface Throughput {
  /** Each is null in the rows that sum over it. */
  reviewer: string | null;
  period: number | null;
  decided: number;
  approved: number;
  late: number;
  /** From opening to decision, audit samples aside. */
  medianMs: number | null;
  p90Ms: number | null;
}

/** Cases approved or rejected since the first start: a row for each reviewer, one for each period, and one for all. */
export function throughput(scope: Scope, starts: Date[]): Promise<Throughput[]> {
  return db().$queryRaw`
    SELECT reviewer, period, count(*)::int AS decided, count(*) FILTER (WHERE status = 'approved')::int AS approved,
      count(*) FILTER (WHERE late)::int AS late,
      percentile_cont(0.5) WITHIN GROUP (ORDER BY took) AS "medianMs",
      percentile_cont(0.9) WITHIN GROUP (ORDER BY took) AS "p90Ms"
    FROM (
      SELECT coalesce("closedBy", ${SYSTEM}) COLLATE "C" AS reviewer, ${periodIndex(Prisma.sql`"closedAt"`, starts)} AS period,
        status, "closedAt" > "dueAt" AS late,
        CASE WHEN kind <> 'sample' THEN date_part('epoch', "closedAt" - "createdAt") * 1000 END AS took
      FROM "Case" WHERE status IN ('approved', 'rejected') AND "closedAt" >= ${starts[0]} AND ${ofScope(scope)}
    ) cases
    GROUP BY GROUPING SETS ((reviewer), (period), ()) ORDER BY decided DESC, reviewer`;
}
