import { z } from 'zod';
import { db } from '@/lib/db/client';
import type { Case, Check, Prisma } from '@/lib/db/generated/client';
import { DECISIONS } from '@/lib/engine/decision';
import { NETWORK_CLASSES } from '@/lib/engine/network-class';
import { actionName } from '@/lib/engine/policy';
import { olderThan, type Page, type PageRequest, toPage } from '@/lib/http/cursor';
import { isUuid, line, optional, time } from '@/lib/http/fields';
import { Refusal } from '@/lib/http/refusal';
import { parseAddress } from '@/lib/intel/address';
import { ipAddress } from './input';
import { type Assessment, checkRecord } from './record';

export const checkFilterSchema = z.object({
  action: optional(actionName),
  decision: optional(z.enum(DECISIONS)),
  ip: optional(ipAddress),
  email: optional(line(254)),
  externalId: optional(line(255)),
  label: optional(z.enum(['fraud', 'legit', 'none'])),
  networkClass: optional(z.enum(NETWORK_CLASSES)),
  from: optional(time),
  to: optional(time),
});

export type CheckFilter = z.infer<typeof checkFilterSchema>;

/** `from` is inclusive and `to` is not, so that neighbouring periods never share a check. */
export function checkWhere(filter: CheckFilter): Prisma.CheckWhereInput {
  const { action, decision, ip, email, externalId, label, networkClass, from, to } = filter;
  return {
    action,
    enforced: decision,
    ip: ip && parseAddress(ip)?.text,
    account: email?.toLowerCase(),
    externalId,
    label: label === 'none' ? null : label,
    networkClass,
    createdAt: { gte: from && new Date(from), lt: to && new Date(to) },
  };
}

export const WITH_CASES = { cases: { orderBy: { createdAt: 'asc' } } } satisfies Prisma.CheckInclude;

export function assessmentOf({ cases, ...row }: Check & { cases: Case[] }): Assessment {
  return { check: checkRecord(row), cases };
}

export async function listChecks(
  filter: CheckFilter,
  { limit, cursor }: PageRequest,
): Promise<Page<Assessment>> {
  const rows = await db().check.findMany({
    where: { AND: [checkWhere(filter), olderThan(cursor)] },
    orderBy: [{ createdAt: 'desc' }, { id: 'desc' }],
    take: limit + 1,
    include: WITH_CASES,
  });
  return toPage(rows, limit, assessmentOf);
}

export async function findCheck(id: string): Promise<Assessment | null> {
  const row = isUuid(id) ? await db().check.findUnique({ where: { id }, include: WITH_CASES }) : null;
  return row && assessmentOf(row);
}

/** @throws Refusal 404 */
export async function requireCheck(id: string): Promise<Assessment> {
  const found = await findCheck(id);
  if (!found) throw new Refusal(404, 'There is no check with this id.');
  return found;
}
