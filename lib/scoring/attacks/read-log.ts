import { db } from '@/lib/platform/db/client';
import type { LoginStatus, PaymentStatus } from '@/lib/platform/db/generated/client';
import { parseEmail } from '@/lib/platform/email/email';
import { mailboxTraits } from '@/lib/scoring/check/subject';
import { liveWatch } from './live';
import { BASELINE_MS, MAX_RECENT } from './recent';
import type { WatchedCheck } from './watch';

const FACTS_READ = [
  ...['returning', 'merchantInitiated', 'amount', 'cardBin', 'emailDomain', 'disposableEmail'],
  ...['emailTypo', 'asn', 'country', 'seriesSignupsDay'],
];

type Row = WatchedCheck & { loginStatus: LoginStatus | null; payment: PaymentStatus | null };

/** Shows this instance's detector the latest checks since a time, with their outcomes. */
async function showChecks(from: number, imported: boolean): Promise<void> {
  const rows = await db().$queryRaw<Row[]>`
    SELECT id, "createdAt", action, mailbox, account, "attackId", "loginStatus"::text,
      jsonb_strip_nulls(jsonb_build_object('userAgent', input->'userAgent',
        'items', jsonb_path_query_array(input, '$.items[0]'))) AS input,
      (SELECT coalesce(jsonb_strip_nulls(jsonb_object_agg(name, whole->name)), '{}') FROM unnest(${FACTS_READ}::text[]) name) AS facts,
      (SELECT status::text FROM "Payment" WHERE "checkId" = c.id ORDER BY id LIMIT 1) AS payment
    FROM (
      SELECT *, facts || '{}' AS whole FROM "Check"
      WHERE "createdAt" > ${new Date(from)} AND source <> 'demo' AND (${imported} OR source <> 'import') AND rejection IS NULL
      ORDER BY "createdAt" DESC LIMIT ${2 * MAX_RECENT}
    ) c ORDER BY "createdAt"`;
  const watch = liveWatch();
  for (const row of rows) {
    const { action, mailbox, loginStatus, payment, createdAt } = row;
    watch.see(row, action === 'signup' && mailbox ? mailboxTraits(action, parseEmail(mailbox)) : {});
    if (loginStatus) watch.outcome(row, 'login', loginStatus === 'failed', createdAt.getTime());
    if (payment) watch.outcome(row, 'payment', payment === 'failed', createdAt.getTime());
  }
}

/** At a start. An imported history is a baseline too. */
export async function learnBaseline(): Promise<void> {
  const watch = liveWatch();
  watch.learning = true;
  await showChecks(Date.now() - BASELINE_MS, true).finally(() => {
    watch.learning = false;
  });
}

/** Shows the detector what other instances have logged since a time. */
export async function catchUpOnLog(from: number): Promise<void> {
  await showChecks(from, false);
  // A payment may be reported well after its check.
  const payments = await db().$queryRaw<
    { id: string; action: string; status: PaymentStatus; createdAt: Date }[]
  >`
    SELECT c.id, c.action, p.status::text, p."createdAt"
    FROM (SELECT * FROM "Payment" ORDER BY id DESC LIMIT 1000) p JOIN "Check" c ON c.id = p."checkId"
    WHERE p."createdAt" > ${new Date(from)} ORDER BY p.id`;
  for (const { status, createdAt, ...check } of payments)
    liveWatch().outcome(check, 'payment', status === 'failed', createdAt.getTime());
}
