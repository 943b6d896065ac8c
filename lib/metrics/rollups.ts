import { db, type Transaction } from '@/lib/db/client';
import { Prisma } from '@/lib/db/generated/client';
import { DAY_MS, HOUR_MS } from '@/lib/runtime/durations';
import { checkCells, DIMENSIONS, FACETS, MEASURES, NO_JIT, SUMS } from './cell-sql';

const DAILY_FACETS = Object.entries(FACETS).filter(([facet]) => facet !== 'all');
const TRANSACTION = { isolationLevel: 'RepeatableRead', timeout: 600_000 } as const;

/** Sums these hours or days again from the log. */
async function rebuild(tx: Transaction, unit: 'hour' | 'day', starts: Date[]): Promise<void> {
  const facets = unit === 'hour' ? [['all', FACETS.all] as const] : DAILY_FACETS;
  const times = Prisma.sql`${starts.map((at) => at.toISOString())}::timestamptz[]`;
  const spans = Prisma.sql`SELECT since, since + ${`1 ${unit}`}::interval AS until FROM unnest(${times}) since`;
  const keys = facets.map(([facet, sql]) => Prisma.sql`${sql} AS ${Prisma.raw(`"${facet}Keys"`)}`);
  const sums = facets.map(
    ([facet]) => Prisma.sql`
      SELECT ${facet}::text, date_trunc(${unit}, at, 'UTC'), key, action, simulated, ${DIMENSIONS}, ${SUMS}
      FROM (SELECT *, unnest(${Prisma.raw(`"${facet}Keys"`)}) AS key FROM cells) keyed
      GROUP BY 2, key, action, simulated, ${DIMENSIONS}`,
  );
  await tx.$executeRaw`DELETE FROM "Rollup" WHERE facet = ANY(${facets.map(([facet]) => facet)}) AND at = ANY(${times})`;
  await tx.$executeRaw`
    WITH cells AS MATERIALIZED (${checkCells(spans, Prisma.join(keys))})
    INSERT INTO "Rollup" (facet, at, key, action, simulated, ${DIMENSIONS}, ${MEASURES})
    ${Prisma.join(sums, ' UNION ALL ')}`;
}

/**
 * Brings the newest stale day up to date. The marks that it deletes and the checks that it sums are of one snapshot, so
 * a write that it missed keeps its mark.
 * @returns whether there was one
 */
function refreshOneDay(now: number): Promise<boolean> {
  // The running hour and day are read from the log: summing them at every write would never end.
  const thisHour = new Date(now - (now % HOUR_MS));
  const today = new Date(now - (now % DAY_MS));
  return db().$transaction(async (tx) => {
    // Taken before the snapshot, so a second instance waits and then sees this one's work. It blocks no reader.
    await tx.$executeRaw`LOCK TABLE "Rollup" IN SHARE UPDATE EXCLUSIVE MODE`;
    await tx.$executeRaw(NO_JIT);
    const { _max: newest } = await tx.staleHour.aggregate({
      _max: { at: true },
      where: { OR: [{ at: { lt: today } }, { at: { lt: thisHour }, hourDone: false }] },
    });
    if (!newest.at) {
      await tx.$executeRaw`
        DELETE FROM "StaleHour" WHERE id NOT IN (SELECT min(id) FROM "StaleHour" GROUP BY at, "hourDone")`;
      return false;
    }
    const day = new Date(newest.at.getTime() - (newest.at.getTime() % DAY_MS));
    const where = { at: { gte: day, lte: newest.at } };
    const hours = await tx.staleHour.groupBy({ by: ['at'], where: { ...where, hourDone: false } });
    await rebuild(
      tx,
      'hour',
      hours.map(({ at }) => at),
    );
    await tx.staleHour.deleteMany({ where });
    if (day < today) await rebuild(tx, 'day', [day]);
    else await tx.staleHour.create({ data: { at: day, hourDone: true } });
    return true;
  }, TRANSACTION);
}

/** Only speed depends on it: reads are exact however far behind it is. Safe to run twice at once. */
export async function refreshRollups(signal?: AbortSignal): Promise<void> {
  const now = Date.now();
  while (!signal?.aborted && (await refreshOneDay(now)));
}

/**
 * Makes the rollups final up to the start of that UTC day, so that older checks can be deleted and still be counted.
 * @returns the time before which checks may be deleted
 */
export async function sealRollups(upTo: Date): Promise<Date> {
  const time = Math.min(upTo.getTime(), Date.now());
  const before = new Date(time - (time % DAY_MS));
  // Sealing first stops new marks, and the refresh then clears the old ones.
  await db().rollupSeal.createMany({ data: { before }, skipDuplicates: true });
  await refreshRollups();
  // Demo traffic could never be removed from a final rollup.
  await db().rollup.deleteMany({ where: { simulated: true, at: { lt: before } } });
  return before;
}
