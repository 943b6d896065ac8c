import { withConnection } from '@/lib/db/connection';
import { DEFAULT_POLICY } from '@/lib/engine/default-policy';
import { seedProfiles } from './seed-profiles';

const MAX_PROFILES = 20_000;
const AUDIT = { blocked: 0.05, allowed: 0.002 };

export interface Seeding {
  count: number;
  /** The checks are spread evenly over this many days, ending now. */
  days?: number;
  seed?: number;
}

const PROFILES = `
  CREATE TEMP TABLE profile AS SELECT * FROM jsonb_to_recordset($1::jsonb) AS p(n int, action text, fraud boolean,
    facts jsonb, score int, signals jsonb, rules text[], decision "Decision", "decidedBy" text, verification "Verification")`;

// Each check's story: whether it had a case, how that ended, and whether a dispute has arrived yet.
const STORIES = `
  CREATE TEMP TABLE story AS
  WITH drawn AS MATERIALIZED (
    SELECT i, date_trunc('milliseconds', now() - $2::float8 * (1 - (i - 1.0) / $1::int) * interval '24 hours') AS at,
      floor(random() * $3::int)::int AS n, random() AS pick, random() AS fate, random() AS wait
    FROM generate_series(1, $1::int) i
  ), opened AS (
    SELECT drawn.*, fraud, action, decision, verification,
      (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || '70008' || lpad(to_hex(i), 15, '0'))::uuid AS id,
      CASE WHEN decision = 'challenge' THEN 'challenge'
        WHEN pick < CASE WHEN decision = 'block' THEN ${AUDIT.blocked} ELSE ${AUDIT.allowed} END THEN 'sample'
        WHEN decision = 'block' AND pick > CASE WHEN fraud THEN 0.99 ELSE 0.75 END THEN 'appeal' END::"CaseKind" AS kind,
      at + wait ^ 3 * interval '20 hours' AS "closedAt", at + (3 + wait * 50) * interval '24 hours' AS "disputedAt"
    FROM drawn JOIN profile USING (n)
  ), ended AS (
    SELECT *, CASE WHEN kind IS NULL THEN NULL WHEN "closedAt" > now() THEN 'open'
      WHEN kind = 'challenge' AND verification <> 'review' AND fate < CASE WHEN fraud THEN 0.15 ELSE 0.85 END THEN 'verified'
      WHEN kind = 'challenge' AND fate > 0.97 THEN 'expired'
      WHEN fraud THEN 'rejected' ELSE 'approved' END::"CaseStatus" AS status
    FROM opened
  )
  SELECT *, fraud AND action = 'checkout' AND (decision < 'challenge' OR status = 'verified') AND "disputedAt" < now() AS disputed
  FROM ended`;

const CHECKS = `
  INSERT INTO "Check" (id, "createdAt", action, source, input, facts, sources, "policyVersion", score, signals, rules,
    "decidedBy", decision, enforced, "passProbability", "sampleProbability", unavailable, ip, "networkClass", country, asn,
    account, mailbox, amount, label)
  SELECT id, at, p.action, 'api',
    jsonb_strip_nulls(jsonb_build_object('action', p.action, 'ip', host(ip), 'email', email,
      'amount', round((facts->>'amount')::numeric * 100), 'currency', facts->'currency')),
    facts, '{}', 1, score, signals, rules, "decidedBy", p.decision, p.decision, (p.decision < 'challenge')::int,
    CASE p.decision WHEN 'challenge' THEN 0 WHEN 'block' THEN ${AUDIT.blocked} ELSE ${AUDIT.allowed} END, '{}',
    ip, facts->>'networkClass', facts->>'country', (facts->>'asn')::bigint, email, email, (facts->>'amount')::float8,
    CASE WHEN disputed OR status = 'rejected' THEN 'fraud' WHEN status = 'approved' THEN 'legit' END::"Truth"
  FROM (SELECT * FROM story ORDER BY i) s
    CROSS JOIN LATERAL (SELECT * FROM profile WHERE n = s.n OFFSET 0) p,
    LATERAL (SELECT '198.18.0.0'::inet + i % 131072 AS ip, 'seed' || i || '@' || (facts->>'emailDomain') AS email) who`;

const CASES = `
  INSERT INTO "Case" (id, "checkId", kind, status, outcome, verification, "createdAt", "dueAt", "priorityAt", "closedAt", "closedBy")
  SELECT id, id, kind, status,
    CASE WHEN status IN ('approved', 'verified') THEN 'released' WHEN status <> 'open' THEN 'cancelled' END::"Outcome",
    coalesce(verification, 'review'), at, at + interval '1 day', at + interval '1 day',
    CASE WHEN status <> 'open' THEN "closedAt" END,
    CASE status WHEN 'open' THEN NULL WHEN 'verified' THEN 'customer' WHEN 'expired' THEN 'system'
      ELSE 'reviewer' || 1 + i % 4 || '@example.com' END
  FROM story WHERE kind IS NOT NULL`;

const LABELS = `
  INSERT INTO "Label" ("checkId", value, source, actor, "createdAt")
  SELECT id, CASE WHEN fraud THEN 'fraud' ELSE 'legit' END::"LabelValue", 'review'::"LabelSource",
    'reviewer' || 1 + i % 4 || '@example.com', "closedAt"
  FROM story WHERE status IN ('approved', 'rejected')
  UNION ALL SELECT id, 'fraud', 'dispute', 'system', "disputedAt" FROM story WHERE disputed`;

/**
 * Fills a migrated database with made-up checks, cases and labels, for benchmarks. The real engine scored them under the
 * default policy, as version 1, so a replay reproduces them. They are not marked as simulated: never seed a database in use.
 */
export function seedChecks(url: string, { count, days = 90, seed = 1 }: Seeding): Promise<void> {
  const profiles = seedProfiles(Math.min(count, MAX_PROFILES), DEFAULT_POLICY, seed);
  return withConnection(url, async (client) => {
    await client.query(`SET jit = off; SET work_mem = '128MB'; SET synchronous_commit = off`);
    await client.query('SELECT setseed($1)', [1 / (1 + seed)]);
    await client.query(PROFILES, [JSON.stringify(profiles)]);
    await client.query('CREATE INDEX ON profile (n); ANALYZE profile');
    await client.query(STORIES, [count, days, profiles.length]);
    for (const statement of [CHECKS, 'ANALYZE "Check"', CASES, LABELS]) await client.query(statement);
    await client.query('VACUUM ANALYZE "Check", "Case", "Label"');
  });
}
