import { db } from '@/lib/db/client';
import type { Check, PaymentStatus } from '@/lib/db/generated/client';
import { velocityStore } from '@/lib/velocity/live-store';
import type { VelocityStore } from '@/lib/velocity/store';
import { payerKeys } from './observation';
import { isLive } from './source';

type Payer = Pick<Check, 'account' | 'deviceId' | 'cardFingerprint'>;

export async function observeFailedPayment(
  store: VelocityStore,
  { id, createdAt, check }: { id: number; createdAt: Date; check: Payer },
): Promise<void> {
  const keys = payerKeys({
    account: check.account ?? undefined,
    deviceId: check.deviceId ?? undefined,
    card: check.cardFingerprint ?? undefined,
  });
  await store.observe({
    at: createdAt.getTime(),
    sightings: { failedPayments: { keys, member: String(id) } },
  });
}

export interface PaymentReport {
  status: PaymentStatus;
  paymentRef?: string;
  at?: Date;
}

/** Reporting the same status and reference again changes nothing. Another reference is another attempt. */
export async function recordPayment(
  check: Payer & Pick<Check, 'id' | 'source'>,
  { status, paymentRef, at = new Date() }: PaymentReport,
): Promise<void> {
  const attempt = { checkId: check.id, status, ref: paymentRef ?? '' };
  const payment = await db().$transaction(async (tx) => {
    await tx.payment.createMany({ data: { ...attempt, createdAt: at }, skipDuplicates: true });
    if (paymentRef) {
      // A late report of a failed attempt must not replace the reference that a dispute will name.
      const where = status === 'succeeded' ? { id: check.id } : { id: check.id, paymentRef: null };
      await tx.check.updateMany({ where, data: { paymentRef } });
    }
    return tx.payment.findUniqueOrThrow({ where: { checkId_status_ref: attempt } });
  });
  if (status === 'failed' && isLive(check))
    await observeFailedPayment(velocityStore(), { ...payment, check });
}
