import { recordAudit } from '@/lib/audit/record';
import { addLabel } from '@/lib/checks/labels';
import { requireCheck } from '@/lib/checks/queries';
import { db } from '@/lib/db/client';
import type { Label, LabelValue } from '@/lib/db/generated/client';
import { reloadWaivers } from './waivers';

/** A reviewer's label on a check itself. It releases and cancels nothing. */
export async function relabelCheck(checkId: string, value: LabelValue, actor: string): Promise<void> {
  await requireCheck(checkId);
  await db().$transaction(async (tx) => {
    await addLabel(tx, { checkId, value, source: 'review', actor });
    await recordAudit(tx, { actor, event: 'check.labelled', subject: checkId, detail: { label: value } });
  });
  await reloadWaivers();
}

/** Oldest first. */
export function labelsOf(checkId: string): Promise<Label[]> {
  return db().label.findMany({ where: { checkId }, orderBy: { id: 'asc' } });
}
