import { type CheckRecord, checkRecord } from '@/lib/checks/record';
import { db } from '@/lib/db/client';
import type { Case, CaseEvent } from '@/lib/db/generated/client';
import { isUuid } from '@/lib/http/fields';

export interface CaseFile extends Case {
  check: CheckRecord;
  /** Oldest first. */
  events: CaseEvent[];
}

export async function findCase(id: string): Promise<CaseFile | null> {
  const row = isUuid(id)
    ? await db().case.findUnique({
        where: { id },
        include: { check: true, events: { orderBy: { id: 'asc' } } },
      })
    : null;
  return row && { ...row, check: checkRecord(row.check) };
}
