import { inRange } from '@/lib/checks/in-range';
import { type LabelCounts, labelCounts } from '@/lib/checks/label-counts';
import { type CheckRecord, checkRecord } from '@/lib/checks/record';
import { type CheckSummary, summarise } from '@/lib/checks/summary';
import { db } from '@/lib/db/client';
import type { Prisma } from '@/lib/db/generated/client';
import { SHARED_CLASSES } from '@/lib/engine/network-class';
import { addressKey, parseAddress, parseRange } from '@/lib/intel/address';
import { MAX_BULK } from './decide';

const SHOWN = 8;
// Beyond this, a chain of links says little about the case that it started from.
const MAX_HOPS = 3;

export type LinkKind = 'address' | 'mailbox' | 'device' | 'card';

interface Link {
  kind: LinkKind;
  value: string;
  where: Prisma.CheckWhereInput;
}

export interface LinkedCheck extends CheckSummary {
  via: LinkKind[];
}

/** What ties a check to others. An address on a shared or private network ties it to strangers, so it is no link. */
function linksOf({ ip, networkClass, mailbox, deviceId, cardFingerprint }: CheckRecord): Link[] {
  const links: Link[] = [];
  const address =
    networkClass === 'private' || SHARED_CLASSES.includes(networkClass) ? null : parseAddress(ip);
  const range = address && parseRange(addressKey(address));
  if (range) links.push({ kind: 'address', value: range.base.text, where: inRange(range) });
  if (mailbox) links.push({ kind: 'mailbox', value: mailbox, where: { mailbox } });
  if (deviceId) links.push({ kind: 'device', value: deviceId, where: { deviceId } });
  if (cardFingerprint) links.push({ kind: 'card', value: cardFingerprint, where: { cardFingerprint } });
  return links;
}

const keyOf = ({ kind, value }: Link): string => `${kind} ${value}`;

function linked(check: CheckRecord, known: ReadonlySet<string>): LinkedCheck {
  return {
    ...summarise(check),
    via: linksOf(check)
      .filter((link) => known.has(keyOf(link)))
      .map(({ kind }) => kind),
  };
}

/** Simulated checks never link to real ones. */
function sameWorld({ source }: CheckRecord): Prisma.CheckWhereInput {
  return { source: source === 'demo' ? 'demo' : { not: 'demo' } };
}

export interface Related<Row> extends LabelCounts {
  /** The newest few. */
  checks: Row[];
}

async function related<Row>(
  check: CheckRecord,
  match: Prisma.CheckWhereInput,
  toRow: (other: CheckRecord) => Row,
): Promise<Related<Row>> {
  const where = { AND: [match, sameWorld(check), { id: { not: check.id } }] };
  const [rows, counts] = await Promise.all([
    db().check.findMany({ where, orderBy: { createdAt: 'desc' }, take: SHOWN }),
    labelCounts(where),
  ]);
  return { checks: rows.map((row) => toRow(checkRecord(row))), ...counts };
}

/** The account's other checks. */
export function customerHistory(check: CheckRecord): Promise<Related<CheckSummary>> {
  return related(check, check.account ? { account: check.account } : { id: check.id }, summarise);
}

/** Other accounts' checks that share an address, mailbox, device or card with this one. */
export function linkedChecks(check: CheckRecord): Promise<Related<LinkedCheck>> {
  const links = linksOf(check);
  const known = new Set(links.map(keyOf));
  const others = check.account ? { OR: [{ account: null }, { account: { not: check.account } }] } : {};
  const match =
    links.length > 0 ? { AND: [{ OR: links.map(({ where }) => where) }, others] } : { id: check.id };
  return related(check, match, (other) => linked(other, known));
}

export interface RingMember {
  id: string;
  check: LinkedCheck;
}

/** The other open cases that links lead to, directly or through each other. */
export async function ringOf(caseId: string, check: CheckRecord): Promise<RingMember[]> {
  const members: RingMember[] = [];
  const known = new Set<string>();
  let frontier = [check];
  for (let hop = 0; hop < MAX_HOPS && members.length < MAX_BULK - 1; hop++) {
    const fresh = frontier
      .flatMap(linksOf)
      .filter((link) => !known.has(keyOf(link)) && known.add(keyOf(link)));
    if (fresh.length === 0) break;
    const found = await db().case.findMany({
      where: {
        status: 'open',
        id: { notIn: [caseId, ...members.map(({ id }) => id)] },
        check: { OR: fresh.map(({ where }) => where), ...sameWorld(check) },
      },
      include: { check: true },
      orderBy: { createdAt: 'desc' },
      take: MAX_BULK - 1 - members.length,
    });
    frontier = found.map((row) => checkRecord(row.check));
    members.push(...found.map((row) => ({ id: row.id, check: linked(checkRecord(row.check), known) })));
  }
  return members;
}
