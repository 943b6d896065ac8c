import { db, type Transaction } from '@/lib/db/client';
import type { Assessment } from './record';

/**
 * One statement, so a batch takes one round trip and a check is never without its case. `createMany` would need a
 * transaction around two calls, and a parameter for every cell. Writing a check again does nothing.
 */
export async function insertAssessments(batch: Assessment[], client: Transaction = db()): Promise<void> {
  const checks = JSON.stringify(batch.map(({ check }) => check));
  const cases = JSON.stringify(batch.flatMap(({ cases }) => cases));
  await client.$executeRaw`
    WITH logged AS (
      INSERT INTO "Check" SELECT * FROM jsonb_populate_recordset(NULL::"Check", ${checks}::jsonb)
      ON CONFLICT (id) DO NOTHING
    )
    INSERT INTO "Case" SELECT * FROM jsonb_populate_recordset(NULL::"Case", ${cases}::jsonb)
    ON CONFLICT (id) DO NOTHING`;
}
