import { type CheckRecord, checkRecord } from '@/lib/checks/record';
import { db } from '@/lib/db/client';
import type { Case, CaseEvent } from '@/lib/db/generated/client';
import { isUuid } from '@/lib/http/fields';
import { claimantOf, PERSON, type Person } from './claims';

export interface CaseFile extends Case {
  check: CheckRecord;
  /** Oldest first. */
  events: CaseEvent[];
  assignee: Person | null;
  claimant: Person | null;
}

export async function findCase(id: string): Promise<CaseFile | null> {
  const include = {
    check: true,
    events: { orderBy: { id: 'asc' } },
    assignee: PERSON,
    claimant: PERSON,
  } as const;
  const row = isUuid(id) ? await db().case.findUnique({ where: { id }, include }) : null;
  return row && { ...row, check: checkRecord(row.check), claimant: claimantOf(row) };
}
