import { db } from '@/lib/db/client';
import type { Decision } from '@/lib/engine/decision';

export interface HourOfActivity extends Record<Decision, number> {
  /** Milliseconds since 1970. Hours, so that the browser can group them into days in its own zone. */
  at: number;
  /** Flagged checks that are labelled legitimate, and fraud. */
  wrongFlags: number;
  rightFlags: number;
}

/** Hours with no checks are left out. */
export function activitySince(from: Date): Promise<HourOfActivity[]> {
  return db().$queryRaw`
    SELECT (extract(epoch FROM hour) * 1000)::float8 AS at, allow, monitor, challenge, block, "wrongFlags", "rightFlags"
    FROM (
      SELECT date_trunc('hour', "createdAt") AS hour,
        count(*) FILTER (WHERE decision = 'allow')::int AS allow,
        count(*) FILTER (WHERE decision = 'monitor')::int AS monitor,
        count(*) FILTER (WHERE decision = 'challenge')::int AS challenge,
        count(*) FILTER (WHERE decision = 'block')::int AS block,
        count(*) FILTER (WHERE decision IN ('challenge', 'block') AND label = 'legit')::int AS "wrongFlags",
        count(*) FILTER (WHERE decision IN ('challenge', 'block') AND label = 'fraud')::int AS "rightFlags"
      FROM "Check" WHERE "createdAt" >= ${from} GROUP BY 1
    ) hours ORDER BY hour`;
}
