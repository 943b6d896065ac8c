import { z } from 'zod';
import { recordAudit } from '@/lib/audit/record';
import { addLabel } from '@/lib/checks/labels';
import { checkRecord } from '@/lib/checks/record';
import { db } from '@/lib/db/client';
import type { Case } from '@/lib/db/generated/client';
import { isUuid, optional, paragraph } from '@/lib/http/fields';
import { Refusal } from '@/lib/http/refusal';
import { closeCase } from './close';
import { grantWaiver, reloadWaivers } from './waivers';

export const MAX_NOTE = 2000;

export const caseDecisionSchema = z.object({
  decision: z.enum(['approve', 'reject']),
  note: optional(paragraph(MAX_NOTE)),
});

export type CaseDecision = z.infer<typeof caseDecisionSchema>;

export const EFFECTS = {
  approve: { status: 'approved', outcome: 'released', label: 'legit' },
  reject: { status: 'rejected', outcome: 'cancelled', label: 'fraud' },
} as const;

export function noSuchCase(): Refusal {
  return new Refusal(404, 'There is no case with this id.');
}

function alreadyClosed({ status, closedBy }: Case): Refusal {
  if (status === 'verified') return new Refusal(409, 'The customer has already passed verification.');
  if (status === 'expired') return new Refusal(409, 'This case has already expired.');
  return new Refusal(409, `This case was already ${status} by ${closedBy}.`);
}

/**
 * Closes the case, releases or cancels what it held, and labels the check, all or nothing.
 * @throws Refusal 404, or 409 that says who got there first
 */
export async function decideCase(id: string, { decision, note }: CaseDecision, actor: string): Promise<Case> {
  if (!isUuid(id)) throw noSuchCase();
  const { status, outcome, label } = EFFECTS[decision];
  const decided = await db().$transaction(async (tx) => {
    const closed = await closeCase(tx, id, { status, outcome, actor, note });
    if (!closed) {
      const existing = await tx.case.findUnique({ where: { id } });
      throw existing ? alreadyClosed(existing) : noSuchCase();
    }
    const { checkId } = closed;
    if ((await addLabel(tx, { checkId, value: label, source: 'review', actor })) === 'legit') {
      await grantWaiver(
        tx,
        checkRecord(await tx.check.findUniqueOrThrow({ where: { id: checkId } })),
        new Date(),
      );
    }
    await recordAudit(tx, { actor, event: `case.${status}`, subject: id, detail: { checkId } });
    return closed;
  });
  await reloadWaivers();
  return decided;
}
