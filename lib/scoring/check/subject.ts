import { crc32 } from 'node:zlib';
import { type CheckInput, NO_ADDRESS } from '@/lib/engine/core/fields';
import { SHARED_CLASSES } from '@/lib/engine/core/network-class';
import { statedCountry } from '@/lib/engine/core/stated';
import type { Subject } from '@/lib/engine/core/subject';
import type { Facts } from '@/lib/engine/facts/registry';
import { type Address, addressKey } from '@/lib/platform/address/address';
import type { Check, CheckSource } from '@/lib/platform/db/generated/client';
import { isAcademic, isExampleDomain, isMailProvider } from '@/lib/platform/email/domain-kinds';
import type { Email } from '@/lib/platform/email/email';
import { looksGenerated } from '@/lib/platform/email/generated';
import { seriesOf } from '@/lib/platform/email/series';
import { intendedAddress } from '@/lib/platform/email/typos';
import { parseCountry } from '@/lib/platform/text/country';
import { phoneKey } from '@/lib/platform/text/phone';
import { postalKey } from '@/lib/platform/text/postal';
import { type Customer, identify } from './customer';

interface Circumstances {
  networkClass: string;
  source?: CheckSource;
  proven?: boolean | null;
  browser?: string | null;
}

const CROWDED: readonly string[] = [...SHARED_CLASSES, 'tor', 'proxy', 'vpn'];

/** The leading bits of an address, as text that need only be distinct. */
function prefixOf({ words: [first = 0, second = 0], version }: Address, bits: number): string {
  return version === 4 ? `${first >>> (32 - bits)}/${bits}` : `${first}:${second >>> (64 - bits)}/${bits}`;
}

/** Initials and a number, as in ab12345@. */
const STUDENT_NUMBER = /^[a-z]{1,3}\d{3,8}@/;

export type MailboxTraits = Pick<Subject, 'domain' | 'generated' | 'odd' | 'series'>;

export function mailboxTraits(action: string, email: Email | undefined): MailboxTraits {
  if (!email || isExampleDomain(email.domain)) return {};
  const domain = isMailProvider(email.domain) || isAcademic(email.domain) ? undefined : email.domain;
  if (action !== 'signup') return { domain };
  // Many universities have an ordinary domain, and their students would look like a farm on it.
  if (domain && STUDENT_NUMBER.test(email.mailbox))
    return { domain, generated: false, odd: false, series: seriesOf(email) };
  const generated = looksGenerated(email);
  const odd = domain !== undefined && (generated || /\d.*@/.test(email.mailbox));
  return { domain, generated, odd, series: seriesOf(email) };
}

export function subjectOf(
  input: CheckInput,
  customer: Customer,
  { networkClass, source, proven, browser }: Circumstances,
): Subject {
  const { action } = input;
  const { email, account, accountId, address } = customer;
  const isPublic = networkClass !== 'private' && address.text !== NO_ADDRESS;
  const ipv6 = address.version === 6;
  const person = email ? intendedAddress(email) : accountId;
  const { domain, generated, odd, series } = mailboxTraits(action, person === account ? email : undefined);
  return {
    action,
    account,
    person,
    accountId,
    mailbox: email?.mailbox,
    proven: proven ?? undefined,
    guessed:
      source === 'middleware' &&
      (action === 'login' || action === 'password_reset') &&
      accountId === undefined,
    domain,
    generated,
    odd,
    series,
    phone: input.phone && phoneKey(input.phone, parseCountry(statedCountry(input, 'billing'))),
    address: isPublic ? addressKey(address) : undefined,
    shared: CROWDED.includes(networkClass),
    site: isPublic && ipv6 ? prefixOf(address, 56) : undefined,
    range: isPublic ? prefixOf(address, ipv6 ? 48 : 24) : undefined,
    device: customer.deviceId,
    agent: input.userAgent ? crc32(input.userAgent) : undefined,
    browser: browser ?? undefined,
    paying: action === 'checkout' || input.amount !== undefined || customer.card !== undefined,
    card: customer.card,
    fingerprint: input.cardFingerprint,
    bin: input.cardBin?.slice(0, 6),
    suspectCard: undefined,
    shipping: input.shippingAddress && postalKey(input.shippingAddress),
    attempt: undefined,
  };
}

export type StoredCheck = Pick<Check, 'networkClass' | 'source'> & { input: unknown; facts: unknown };
export const STORED_CHECK = { input: true, facts: true, networkClass: true, source: true } as const;

export function subjectOfCheck({ networkClass, source, ...json }: StoredCheck): Subject {
  const input = json.input as CheckInput;
  const { accountProven: proven, browserFingerprint: browser } = json.facts as Facts;
  return subjectOf(input, identify(input), { networkClass, source, proven, browser });
}
