import { db } from '@/lib/db/client';
import { type Check, Prisma } from '@/lib/db/generated/client';
import type { PageRequest } from '@/lib/http/cursor';
import { type Match, matchSql } from './match';

/** A range with more checks than this is quicker to meet along the log than to sort. */
const MAX_SORTED = 50_000;

export type Hit = Pick<Check, 'id' | 'createdAt' | 'label'>;

interface Wanted extends PageRequest {
  oldestFirst?: boolean;
  /** A further test of the check. */
  only?: Prisma.Sql;
}

/**
 * The index on the address keeps only one address in the order of time. Left alone, the planner would walk back through the
 * log for a busy range, all the way if its burst was long ago.
 */
async function needsSorting(match: Match): Promise<boolean> {
  if (!('range' in match) || match.range.prefix === 32 * match.range.base.words.length) return false;
  const beyond = await db().$queryRaw<unknown[]>`
    SELECT 1 AS found FROM "Check" WHERE ${matchSql(match)} ORDER BY ip OFFSET ${MAX_SORTED} LIMIT 1`;
  return beyond.length === 0;
}

/** The newest checks that any of the matches finds. It reads about `limit` of each, however many there are. */
export async function hitsOf(matches: Match[], wanted: Wanted): Promise<Hit[]> {
  if (matches.length === 0) return [];
  const { limit, cursor, oldestFirst, only = Prisma.sql`true` } = wanted;
  const order = Prisma.raw(oldestFirst ? 'ASC' : 'DESC');
  const older = cursor
    ? Prisma.sql`"createdAt" <= ${cursor.createdAt} AND ("createdAt" < ${cursor.createdAt} OR id < ${cursor.id}::uuid)`
    : Prisma.sql`true`;
  const each = await Promise.all(
    matches.map(async (match) => {
      const checks = Prisma.sql`SELECT id, "createdAt", label FROM "Check" WHERE ${older} AND ${only}`;
      if (!(await needsSorting(match)))
        return Prisma.sql`(${checks} AND ${matchSql(match)} ORDER BY "createdAt" ${order}, id ${order} LIMIT ${limit})`;
      return Prisma.sql`(
        SELECT found.* FROM (
          WITH indexed AS MATERIALIZED (SELECT "createdAt" AS at, ip AS address FROM "Check" WHERE ${matchSql(match)})
          SELECT at, address FROM indexed GROUP BY at, address ORDER BY at ${order}
        ) sorted, LATERAL (${checks} AND ip = address AND "createdAt" = at OFFSET 0) found
        ORDER BY at ${order}, id ${order} LIMIT ${limit})`;
    }),
  );
  return db().$queryRaw`SELECT id, "createdAt", label::text FROM (${Prisma.join(each, ' UNION ')}) hits
    ORDER BY "createdAt" ${order}, id ${order} LIMIT ${limit}`;
}

/** The checks themselves, newest first. */
export async function checksOf(hits: Hit[]): Promise<Check[]> {
  if (hits.length === 0) return [];
  return db().check.findMany({
    where: { id: { in: hits.map(({ id }) => id) } },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
  });
}
