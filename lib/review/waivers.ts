import type { Customer } from '@/lib/checks/customer';
import type { CheckRecord } from '@/lib/checks/record';
import { db, type Transaction } from '@/lib/db/client';
import type { Waiver } from '@/lib/db/generated/client';
import { live } from '@/lib/db/live';
import { DAY_MS } from '@/lib/runtime/durations';

export const WAIVER_MS = 30 * DAY_MS;

const waivers = live('waivers', 'Waiver', async () => {
  const byAccount = new Map<string, Waiver[]>();
  for (const waiver of await db().waiver.findMany({ where: { expiresAt: { gt: new Date() } } })) {
    byAccount.set(waiver.account, [...(byAccount.get(waiver.account) ?? []), waiver]);
  }
  return byAccount;
});

export interface Standing {
  /** A session, an account id sent through the API, or a device on which a reviewer approved this account. */
  proven: boolean;
  waived?: string[];
}

export function standingOf({ account, accountId, deviceId }: Customer, at: number): Standing {
  const granted = account === undefined ? undefined : waivers.current().get(account);
  if (!granted) return { proven: accountId !== undefined };
  const current = granted.filter(({ expiresAt }) => expiresAt.getTime() > at);
  const onApprovedDevice = current.some((waiver) => waiver.deviceId === deviceId);
  const usable = current.filter(
    (waiver) =>
      onApprovedDevice || (accountId !== undefined && (waiver.accountId ?? accountId) === accountId),
  );
  const waived = [...new Set(usable.flatMap(({ signals }) => signals))];
  return {
    proven: onApprovedDevice || accountId !== undefined,
    waived: waived.length > 0 ? waived : undefined,
  };
}

/** Stops the signals that the reviewer saw from counting against this account again. */
export async function grantWaiver(tx: Transaction, check: CheckRecord, now: Date): Promise<void> {
  const { id: checkId, account, accountId, deviceId } = check;
  if (!account) return;
  const signals = check.signals.filter(({ points }) => points > 0).map(({ id }) => id);
  await tx.waiver.create({
    data: { checkId, account, accountId, deviceId, signals, expiresAt: new Date(now.getTime() + WAIVER_MS) },
  });
}

export function reloadWaivers(): Promise<void> {
  return waivers.reload();
}
