import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import type { Facet } from './cell-sql';
import { cellsIn, type KeyedCell, runTally, type Scope, sumsOf } from './tally';

export interface Ranking {
  cells: KeyedCell[];
  /** How many there are on all pages. */
  keys: number;
  page: number;
}

/** One page of the keys with the most checks. There can be thousands of ASNs, too many to send. */
export async function rankedTally(
  scope: Scope,
  by: Facet | 'action',
  { page, size }: { page: number; size: number },
): Promise<Ranking> {
  const cells = await runTally<KeyedCell & { keys: number }>(Prisma.sql`
    WITH sums AS MATERIALIZED (${sumsOf(cellsIn(scope, by))}), ranked AS (
      SELECT key, count(*) OVER ()::int AS keys FROM sums
      GROUP BY key ORDER BY sum(count) DESC, key LIMIT ${size} OFFSET ${(page - 1) * size}
    )
    SELECT * FROM sums JOIN ranked USING (key)`);
  if (cells.length === 0 && page > 1) return rankedTally(scope, by, { page: 1, size });
  return { cells, keys: cells[0]?.keys ?? 0, page };
}

const RECENT_CHECKS = 5000;

/** Who runs each ASN, as the latest checks have it. One that none of them used goes without. */
export async function operatorNames(asns: string[]): Promise<Map<string, string>> {
  const rows = await db().$queryRaw<{ asn: string; name: string }[]>`
    SELECT asn::text, max(facts->>'organisation') AS name
    FROM (SELECT asn, facts FROM "Check" ORDER BY "createdAt" DESC LIMIT ${RECENT_CHECKS}) recent
    WHERE asn::text = ANY(${asns}) AND facts->>'organisation' IS NOT NULL GROUP BY asn`;
  return new Map(rows.map(({ asn, name }) => [asn, name]));
}
