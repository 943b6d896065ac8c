import { db } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { DAY_MS, HOUR_MS } from '@/lib/runtime/durations';
import type { Cell } from './cell';
import { checkCells, DIMENSIONS, FACETS, type Facet, MEASURES, NO_JIT, SUMS } from './cell-sql';
import { challengeOutcomesOf, type MeasuredOutcomes } from './challenge-outcomes';
import { costModel } from './costs';

/** Which checks to count. `from` is inclusive and `to` is not. Real and simulated ones are both in, unless one is named. */
export interface Scope {
  action?: string;
  from?: Date;
  to?: Date;
  simulated?: boolean;
}

export interface KeyedCell extends Cell {
  key: string;
  simulated: boolean;
}

/** A facet, the action, or periods: the key is then the index of the one that starts at or before the check. */
export type Grouping = Facet | 'action' | { starts: Date[] };

const EARLIEST = Date.UTC(1900, 0);
const LATEST = Date.UTC(9999, 0);

/** The index of the period that a time falls in, or -1 before the first. */
export function periodIndex(time: Prisma.Sql, starts: Date[]): Prisma.Sql {
  return Prisma.sql`width_bucket(${time}, ${starts.map((at) => at.toISOString())}::timestamptz[]) - 1`;
}

function keyOf(by: Grouping): Prisma.Sql {
  if (typeof by !== 'string') return periodIndex(Prisma.sql`at`, by.starts);
  return by === 'action' ? Prisma.sql`action` : Prisma.sql`key`;
}

/**
 * Whole hours or days come from the rollups. Stale ones, and the two ends of the scope, come from the log itself.
 * It is one statement, so it is exact as of one moment. Periods must start on the hour.
 */
export function cellsIn(scope: Scope, by: Grouping): Prisma.Sql {
  const facet = typeof by === 'string' && by !== 'action' ? by : 'all';
  const [unit, step] = facet === 'all' ? (['hour', HOUR_MS] as const) : (['day', DAY_MS] as const);
  const from = scope.from?.getTime() ?? EARLIEST;
  const to = Math.max(from, scope.to?.getTime() ?? LATEST);
  const first = Math.min(to, Math.ceil(from / step) * step);
  const last = Math.max(first, Math.floor(to / step) * step);
  const time = (ms: number): Prisma.Sql => Prisma.sql`${new Date(ms).toISOString()}::timestamptz`;
  const whole = Prisma.sql`at >= ${time(first)} AND at < ${time(last)}`;
  const spans = Prisma.sql`
    SELECT since, since + ${`${step} milliseconds`}::interval AS until FROM stale
    UNION ALL VALUES (${time(from)}, ${time(first)}), (${time(last)}, ${time(to)})`;
  const columns = Prisma.sql`at, action, simulated, key, ${DIMENSIONS}, ${MEASURES}`;
  return Prisma.sql`
    WITH stale AS (
      SELECT DISTINCT date_trunc(${unit}, at, 'UTC') AS since FROM "StaleHour"
      WHERE ${whole} ${unit === 'hour' ? Prisma.sql`AND NOT "hourDone"` : Prisma.empty}
    ), cells AS (
      SELECT ${columns} FROM "Rollup" WHERE facet = ${facet} AND ${whole} AND at NOT IN (SELECT since FROM stale)
      UNION ALL
      SELECT ${columns} FROM (${checkCells(spans, Prisma.sql`unnest(${FACETS[facet]}) AS key`)}) fresh
    )
    SELECT *, ${keyOf(by)} AS grouped FROM cells
    WHERE ${scope.action === undefined ? Prisma.sql`true` : Prisma.sql`action = ${scope.action}`}
      ${scope.simulated === undefined ? Prisma.empty : Prisma.sql`AND simulated = ${scope.simulated}`}`;
}

export function sumsOf(cells: Prisma.Sql): Prisma.Sql {
  return Prisma.sql`SELECT grouped::text AS key, simulated, ${DIMENSIONS}, ${SUMS}
    FROM (${cells}) keyed GROUP BY grouped, simulated, ${DIMENSIONS}`;
}

export async function runTally<Row>(query: Prisma.Sql): Promise<Row[]> {
  const [, rows] = await db().$transaction([db().$executeRaw(NO_JIT), db().$queryRaw<Row[]>(query)]);
  return rows;
}

/** The checks of a scope, summed into cells. Every figure is computed from these. */
export function tally(scope: Scope, by: Grouping = 'all'): Promise<KeyedCell[]> {
  return runTally(sumsOf(cellsIn(scope, by)));
}

/** The share of good customers who give up at a challenge, and of fraud that fails one. */
export async function measuredChallengeOutcomes(scope: Scope = {}): Promise<MeasuredOutcomes> {
  return challengeOutcomesOf(await tally(scope), costModel.get());
}
