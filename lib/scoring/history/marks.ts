// Only an outcome builds trust or blame. A check's marks are worked out afresh whenever one changes, so taking back a
// label or an approval needs no code of its own.

import { isFlagged } from '@/lib/engine/core/decision';
import { tellsWhereabouts } from '@/lib/engine/core/network-class';
import type { Mark } from '@/lib/engine/core/past';
import type { Subject } from '@/lib/engine/core/subject';
import type { Transaction } from '@/lib/platform/db/client';
import type { Check } from '@/lib/platform/db/generated/client';
import { cardOf } from '@/lib/scoring/check/customer';
import type { PaymentDetails } from '@/lib/scoring/check/payment';
import { type StoredCheck, subjectOfCheck } from '@/lib/scoring/check/subject';
import { blameable, KEYS } from './keys';

export type MarkedCheck = StoredCheck &
  Pick<Check, 'id' | 'createdAt' | 'enforced' | 'country' | 'amount'> & { asn: number | null };

/** When each thing became known, in milliseconds. */
export interface Outcomes {
  paidAt?: number | null;
  loggedInAt?: number | null;
  releasedAt?: number | null;
  approvedAt?: number | null;
  fraudAt?: number | null;
  /** What its payments said of their cards. */
  cards?: (PaymentDetails | null | undefined)[];
}

export type Filed = Mark & { key: string };

/** Whoever typed a password or asked for a reset need not be the account's owner. */
const ABOUT_A_VICTIM: readonly unknown[] = ['login', 'password_reset'];

export function markOf(check: MarkedCheck, subject: Subject, at: number): Mark {
  const located = tellsWhereabouts(check.networkClass);
  const { proven, accountId, device, agent, shipping, card } = subject;
  return {
    checkId: check.id,
    at,
    checkedAt: check.createdAt.getTime(),
    proven: proven || undefined,
    accountId,
    device,
    agent,
    address: subject.shared ? undefined : subject.address,
    country: (located && check.country) || undefined,
    asn: (located && check.asn) || undefined,
    shipping,
    card,
    amount: check.amount ?? undefined,
  };
}

function blame(subject: Subject, cards: Outcomes['cards'] = []): string[] {
  const named = blameable(subject).filter(
    ([what]) => !ABOUT_A_VICTIM.includes(subject.action) || what === 'device' || what === 'address',
  );
  for (const details of cards) named.push(['card', details ? cardOf(details) : undefined]);
  return [...new Set(named.flatMap(([what, value]) => (value === undefined ? [] : KEYS.fraud(what, value))))];
}

/** When the check went through, or undefined while it is held or if it was blocked. */
export function passedAt(check: MarkedCheck, { releasedAt }: Outcomes): number | undefined {
  if (check.source === 'import' || !isFlagged(check.enforced)) return check.createdAt.getTime();
  return releasedAt ?? undefined;
}

/** @param subject the check's, if the caller has it already */
export function marksOf(check: MarkedCheck, outcomes: Outcomes, subject?: Subject): Filed[] {
  const { paidAt, loggedInAt, approvedAt, fraudAt } = outcomes;
  if (!(paidAt || loggedInAt || approvedAt || fraudAt)) return [];
  const who = subject ?? subjectOfCheck(check);
  const { account, device, proven } = who;
  const filed: Filed[] = [];
  const file = (key: string, at: number, until?: number): void => {
    if (until === undefined || at < until) filed.push({ ...markOf(check, who, at), key, until });
  };
  if (fraudAt) for (const key of blame(who, outcomes.cards)) file(key, fraudAt);
  if (account === undefined) return filed;

  const passed = passedAt(check, outcomes);
  const once = (time: number | null | undefined): number =>
    time && passed ? Math.max(time, passed) : Infinity;
  const [paid, visited] = [once(paidAt), Math.min(once(loggedInAt), approvedAt ?? Infinity)];
  const owned = Math.min(visited, proven ? paid : Infinity);
  const until = fraudAt ?? undefined;
  if (paid < Infinity) file(KEYS.paid(account), paid, until);
  if (visited < Infinity) file(KEYS.visit(account), visited, until);
  if (owned < Infinity && device !== undefined) file(KEYS.device(account, device), owned, until);
  return filed;
}

export function markRows(filed: Filed[]): { key: string; at: Date; checkId: string; data: object }[] {
  return filed.map(({ key, at, checkId, ...data }) => ({ key, at: new Date(at), checkId, data }));
}

/** Call it after any change to a check's label, payments, login or cases, in the same transaction. */
export async function refreshMarks(tx: Transaction, checkIds: string[]): Promise<void> {
  if (checkIds.length === 0) return;
  // Two outcomes at once must each see the other.
  await tx.$executeRaw`SELECT FROM "Check" WHERE id = ANY (${checkIds}::uuid[]) ORDER BY id FOR NO KEY UPDATE`;
  const checks = await tx.$queryRaw<(MarkedCheck & { outcomes: Outcomes })[]>`
    SELECT id, "createdAt", input, source::text, enforced::text, "networkClass", country, asn::float8, amount,
      jsonb_build_object('accountProven', facts->'accountProven') AS facts,
      jsonb_build_object(
        'paidAt', (SELECT epoch_ms(min("createdAt")) FROM "Payment" WHERE "checkId" = c.id AND status = 'succeeded'),
        'cards', ARRAY(SELECT details FROM "Payment" WHERE "checkId" = c.id AND details IS NOT NULL),
        'loggedInAt', CASE WHEN "loginStatus" = 'succeeded' THEN epoch_ms("createdAt") END,
        'releasedAt', (SELECT epoch_ms(min("closedAt")) FROM "Case"
          WHERE "checkId" = c.id AND kind = 'challenge' AND outcome = 'released'),
        'approvedAt', (SELECT epoch_ms(min("closedAt")) FROM "Case"
          WHERE "checkId" = c.id AND status = 'approved' AND c.label = 'legit'
            AND c."loginStatus" IS DISTINCT FROM 'failed'),
        'fraudAt', (SELECT epoch_ms(min("createdAt")) FROM "Label"
          WHERE "checkId" = c.id AND value = 'fraud' AND c.label = 'fraud')
      ) AS outcomes
    FROM "Check" c WHERE id = ANY (${checkIds}::uuid[]) AND source <> 'demo' AND input->'erased' IS NULL`;
  const rows = markRows(checks.flatMap((check) => marksOf(check, check.outcomes)));
  await tx.$executeRaw`
    WITH old AS (DELETE FROM "Mark" WHERE "checkId" = ANY (${checkIds}::uuid[]))
    INSERT INTO "Mark" (key, at, "checkId", data)
    SELECT key, at, "checkId", data FROM jsonb_populate_recordset(NULL::"Mark", ${JSON.stringify(rows)}::jsonb)`;
}
