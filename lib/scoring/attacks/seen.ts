import type { CheckInput } from '@/lib/engine/core/fields';
import type { Facts } from '@/lib/engine/facts/registry';
import type { MailboxTraits } from '@/lib/scoring/check/subject';
import type { Traits } from './pattern';

/** What the detector keeps of a check. */
export interface Seen {
  id: string;
  at: number;
  buyer: string;
  /** Only a stranger can be part of an attack. The others show how busy the shop is, and whether its bank is down. */
  stranger: boolean;
  amount: number | undefined;
  traits: Traits;
  /** Whether its first payment was declined, or its login failed. */
  failed: boolean | undefined;
  attackId: string | undefined;
}

const NO_TRAITS: Traits = {};

export function traitsOf(
  input: Pick<CheckInput, 'items' | 'userAgent'>,
  facts: Facts,
  { series, generated, odd }: MailboxTraits,
): Traits {
  if (facts.returning) return NO_TRAITS;
  // An attack is of checks that look fine one by one, which disposable mailboxes do not.
  const judged = facts.disposableEmail;
  const item = input.items?.[0];
  return {
    bin: facts.cardBin,
    item: item?.sku ?? item?.name,
    // Every login at gmial.com fails, on any day.
    domain: facts.emailTypo ? undefined : facts.emailDomain,
    series: judged ? undefined : series,
    generated: !judged && (generated || odd) ? 'yes' : undefined,
    network: facts.asn?.toString(),
    country: facts.country,
    userAgent: input.userAgent,
  };
}

/** Renewals are the shop's own doing, and with no history to read, nobody can be told from a stranger. */
export function isWatched(facts: Facts): boolean {
  return facts.returning !== undefined && !facts.merchantInitiated;
}
