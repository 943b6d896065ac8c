import type { Customer } from '@/lib/checks/customer';
import type { CheckRecord } from '@/lib/checks/record';
import { isLive } from '@/lib/checks/source';
import { db, type Transaction } from '@/lib/db/client';
import type { Waiver } from '@/lib/db/generated/client';
import { live } from '@/lib/db/live';
import { isFlagged } from '@/lib/engine/decision';
import { evaluate } from '@/lib/engine/evaluate';
import { waivedEntry, waivedRule } from '@/lib/engine/waived';
import { livePolicy } from '@/lib/policy/versions';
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

export function standingOf(
  { account, accountId, deviceId }: Pick<Customer, 'account' | 'accountId' | 'deviceId'>,
  at: number,
): Standing {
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

/** The list entry and the rules that would stop this very attempt again once its signals are waived. */
function obstacles({ action, facts }: CheckRecord, signals: string[]): string[] {
  const found = facts.list === 'block' ? [waivedEntry(facts.listEntry)] : [];
  for (;;) {
    const waived = [...(facts.waived ?? []), ...signals, ...found];
    const { decidedBy, decision, rules } = evaluate(livePolicy().policy, action, {
      ...facts,
      list: undefined,
      waived,
    });
    if (decidedBy !== 'rule' || !isFlagged(decision)) return found;
    found.push(waivedRule(rules[0]));
  }
}

/**
 * Stops the signals that the reviewer saw from counting against this account again. An upheld appeal also lifts
 * the rules and the list entry behind the block, and trusts the browsers that the appeal came from.
 */
export async function grantWaiver(tx: Transaction, check: CheckRecord, now: Date): Promise<void> {
  const { id: checkId, account, accountId } = check;
  if (!account || !isLive(check)) return;
  const signals = check.signals.filter(({ points }) => points > 0).map(({ id }) => id);
  const devices = new Set([check.deviceId]);
  // An audit asks only whether the customer was good, and must not overrule an admin's list.
  if (await tx.case.count({ where: { checkId, kind: 'appeal', status: 'approved' } })) {
    signals.push(...obstacles(check, signals));
    for (const { deviceId } of await tx.appealDevice.findMany({ where: { case: { checkId } } }))
      devices.add(deviceId);
  }
  const expiresAt = new Date(now.getTime() + WAIVER_MS);
  await tx.waiver.createMany({
    data: [...devices].map((deviceId) => ({ checkId, account, accountId, deviceId, signals, expiresAt })),
  });
}

/** Makes one more device proof for a check's waiver. @returns false when that waiver has ended */
export async function extendWaiver(tx: Transaction, checkId: string, deviceId: string): Promise<boolean> {
  const granted = await tx.waiver.findMany({ where: { checkId, expiresAt: { gt: new Date() } } });
  const [first] = granted;
  if (first && !granted.some((waiver) => waiver.deviceId === deviceId))
    await tx.waiver.create({ data: { ...first, id: undefined, deviceId } });
  return first !== undefined;
}

export function reloadWaivers(): Promise<void> {
  return waivers.reload();
}
