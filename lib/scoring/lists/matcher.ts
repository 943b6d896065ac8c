import { countryName } from '@/lib/engine/core/country-name';
import { type Address, addressKey, formatRange, parseRange, rangeOf } from '@/lib/platform/address/address';
import type { ListEntry, ListKind, ListName } from '@/lib/platform/db/generated/client';
import { domainAndParents, type Email, parseEmail } from '@/lib/platform/email/email';

export interface ListSubject {
  address: Address;
  asn?: number | null;
  country?: string | null;
  email?: Email;
  accountId?: string;
  deviceId?: string;
  card?: string;
  /** Whether the customer has shown that the email is theirs. */
  proven?: boolean;
  /** Its address is a stand-in, which no entry covers. */
  noAddress?: boolean;
}

export interface ListMatch {
  list: ListName;
  kind: ListKind;
  /** Such as "the range 203.0.113.0/24". */
  description: string;
}

type Entry = Pick<ListEntry, 'list' | 'kind' | 'value' | 'createdAt' | 'expiresAt'>;

export function describeEntry({ kind, value }: Pick<Entry, 'kind' | 'value'>): string {
  if (kind === 'asn') return `the network AS${value}`;
  return `the ${kind} ${kind === 'country' ? countryName(value) : value}`;
}

function keyOf({ kind, value }: Entry): string | number {
  if (kind === 'email') return parseEmail(value).address;
  return kind === 'asn' ? Number(value) : value;
}

/** Up to 30 leading bits, which V8 holds without allocating. */
function startOf({ words }: Address, prefix: number): number {
  return prefix && (words[0] as number) >>> (32 - Math.min(prefix, 30));
}

/** Finds the most specific entry for a check, in time that does not grow with the lists. */
export class ListMatcher {
  private readonly entries = new Map<ListKind | 'mailbox', Map<string | number, Entry>>();
  /** Longest first, each with the leading bits of its ranges. Few addresses have those, and only they are written out. */
  private readonly prefixes: Record<Address['version'], { length: number; starts: Set<number> }[]> = {
    4: [],
    6: [],
  };

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) {
      const key = keyOf(entry);
      // Two stored spellings of one email can disagree.
      if (this.ofKind(entry.kind).get(key)?.list !== 'block') this.ofKind(entry.kind).set(key, entry);
      // A block follows the inbox, or a plus tag would get round it.
      if (entry.kind === 'email' && entry.list === 'block') {
        const { mailbox } = parseEmail(entry.value);
        const rival = this.ofKind('mailbox').get(mailbox);
        const ends = ({ expiresAt }: Entry): number => expiresAt?.getTime() ?? Number.POSITIVE_INFINITY;
        if (!rival || ends(entry) > ends(rival)) this.ofKind('mailbox').set(mailbox, entry);
      }
      const range = entry.kind === 'range' ? parseRange(entry.value) : null;
      if (!range) continue;
      const known = this.prefixes[range.base.version];
      if (!known.some(({ length }) => length === range.prefix))
        known.push({ length: range.prefix, starts: new Set() });
      known.find(({ length }) => length === range.prefix)?.starts.add(startOf(range.base, range.prefix));
    }
    for (const known of Object.values(this.prefixes)) known.sort((a, b) => b.length - a.length);
  }

  match(subject: ListSubject, at: number): ListMatch | undefined {
    if (this.entries.size === 0) return undefined;
    const entry = this.mostSpecific(subject, at);
    return entry && { list: entry.list, kind: entry.kind, description: describeEntry(entry) };
  }

  /** When this email was put on the allow list, if it is there. */
  allowedSince(address: string): Date | undefined {
    const entry = this.entries.get('email')?.get(address);
    return entry?.list === 'allow' ? entry.createdAt : undefined;
  }

  private ofKind(kind: ListKind | 'mailbox'): Map<string | number, Entry> {
    const entries = this.entries.get(kind) ?? new Map<string | number, Entry>();
    this.entries.set(kind, entries);
    return entries;
  }

  private mostSpecific(subject: ListSubject, at: number): Entry | undefined {
    const { address, asn, country, email, accountId, deviceId, card, proven, noAddress } = subject;
    const find = (
      kind: ListKind | 'mailbox',
      value: string | number | null | undefined,
    ): Entry | undefined => {
      const entry = value === undefined || value === null ? undefined : this.entries.get(kind)?.get(value);
      return entry?.expiresAt && entry.expiresAt.getTime() <= at ? undefined : entry;
    };
    const byAddress = (): Entry | undefined =>
      find('address', addressKey(address)) ??
      this.prefixes[address.version]
        .filter(({ length, starts }) => starts.has(startOf(address, length)))
        .map(({ length }) => find('range', formatRange(rangeOf(address, length))))
        .find(Boolean);
    // Anyone can type an email, so only proof unlocks an allow entry for one. Between equals, a block wins.
    const personal = [find('account', accountId), find('email', email?.address)].filter(
      (entry) => entry && (entry.list === 'block' || entry.kind === 'account' || proven),
    );
    return (
      personal.find((entry) => entry?.list === 'block') ??
      personal[0] ??
      find('mailbox', email?.mailbox) ??
      find('card', card) ??
      find('device', deviceId) ??
      (noAddress ? undefined : byAddress()) ??
      (email &&
        domainAndParents(email.domain)
          .map((domain) => find('domain', domain))
          .find(Boolean)) ??
      find('asn', asn) ??
      find('country', country)
    );
  }
}
