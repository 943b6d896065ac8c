import Link from 'next/link';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Breakable } from '@/components/ui/breakable';
import { Card } from '@/components/ui/card';
import { Detail, DetailsList } from '@/components/ui/details-list';
import { formatDuration } from '@/components/ui/format';
import { withQuery } from '@/components/ui/query';
import type { CheckRecord } from '@/lib/checks/record';
import { amountOf } from '@/lib/checks/summary';
import { countryName } from '@/lib/engine/country-name';
import { FACTS } from '@/lib/engine/facts';
import { HOUR_MS } from '@/lib/runtime/durations';

const COUNTRIES = ['billingCountry', 'shippingCountry', 'cardCountry', 'signupCountry'] as const;

export function CustomerCard({ check }: { check: CheckRecord }): ReactNode {
  const { input, facts } = check;
  const amount = amountOf(check);
  const identifiers = {
    'Account id': input.accountId,
    Phone: input.phone,
    Device: input.deviceId,
    Card: input.cardFingerprint,
    'External id': input.externalId,
    Payment: check.paymentRef,
    Reference: check.reference,
  };
  return (
    <Card title="Customer">
      <DetailsList>
        <Detail term="Email">
          {input.email && (
            <>
              <Link href={withQuery('/checks', { email: input.email })} prefetch={false} className="link">
                <Breakable text={input.email} />
              </Link>{' '}
              {facts.disposableEmail && <Badge tone="challenge">Disposable</Badge>}
              {facts.forwardingEmail && <Badge>Forwarding relay</Badge>}
            </>
          )}
        </Detail>
        <Detail term="Account age">
          {facts.accountAgeHours === undefined
            ? undefined
            : facts.accountAgeHours === 0
              ? 'New'
              : formatDuration(facts.accountAgeHours * HOUR_MS)}
        </Detail>
        {amount && (
          <Detail
            term="Amount"
            source={
              facts.amount === undefined
                ? `No rate for ${facts.currency}, so the amount was unknown to the policy`
                : undefined
            }
          >
            {amount}
          </Detail>
        )}
        {COUNTRIES.filter((name) => facts[name] ?? input[name]).map((name) => (
          <Detail key={name} term={FACTS[name].title}>
            {facts[name] ? countryName(facts[name]) : `“${input[name]}” (not recognised)`}{' '}
            {facts[`${name}Differs`] && <Badge>Differs from IP</Badge>}
          </Detail>
        ))}
        {Object.entries(identifiers).map(
          ([term, value]) =>
            value && (
              <Detail key={term} term={term}>
                <span className="font-mono text-xs">{value}</span>
              </Detail>
            ),
        )}
        <Detail term="User agent">
          {input.userAgent && (
            <span title={input.userAgent} className="line-clamp-2 text-xs hover:line-clamp-none">
              {input.userAgent}
            </span>
          )}
        </Detail>
      </DetailsList>
    </Card>
  );
}
