import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { Card } from '@/components/ui/card';
import { Detail, DetailsList } from '@/components/ui/details-list';
import { formatNumber } from '@/components/ui/format';
import type { Filling, Mark, TokenState } from '@/lib/engine/core/browser';
import type { Facts } from '@/lib/engine/facts/registry';
import type { CheckRecord } from '@/lib/scoring/check/record';

const TOKENS: Record<TokenState, string> = {
  valid: 'Valid',
  missing: 'Missing, though one was expected',
  expired: 'Expired',
  forged: 'Forged',
  replayed: 'Used before',
};
const FILLINGS: Record<Filling, string> = {
  typed: 'Typed',
  assisted: 'Autofilled, pasted or picked',
  scripted: 'Filled by a script',
  untouched: 'Nothing was entered',
};
const MARKS: Record<Mark, string> = {
  webdriver: 'WebDriver is on',
  headless: 'Headless',
  driver: 'A driver’s variables',
  debugger: 'A debugger is attached',
  viewport: 'A driver’s usual window size',
  renamed: 'Its user agent was replaced',
};
const USER_AGENTS: Record<string, string> = {
  nothing: 'Not contradicted',
  platform: 'Contradicted by the browser itself',
  hints: 'Contradicted by its client hints',
  headers: 'Contradicted by its other headers',
};

function Automation({
  facts: { drivenBrowser, browserDebugger, browserMarks = '' },
}: {
  facts: Facts;
}): ReactNode {
  if (!drivenBrowser && !browserDebugger) return <Detail term="Automation">None seen</Detail>;
  const marks = browserMarks.split(' ').map((mark) => MARKS[mark as Mark]);
  return (
    <Detail term="Automation" source={marks.join(' · ')}>
      {drivenBrowser ? (
        <Badge tone="challenge">Driven by a program</Badge>
      ) : (
        'A program, or the developer tools'
      )}
    </Detail>
  );
}

function Fingerprint({ facts }: { facts: Facts }): ReactNode {
  const { browserSharePercent: share, browserAccountsDay: accounts, browserRangeAccountsDay: nearby } = facts;
  const rarity =
    share === undefined
      ? 'Too few customers so far to say how rare it is'
      : `${share}% of earlier good customers had it`;
  return (
    <>
      <Detail term="Fingerprint" source={rarity}>
        <span className="font-mono text-xs">{facts.browserFingerprint}</span>{' '}
        {facts.rareBrowser && <Badge>Rare here</Badge>}
      </Detail>
      {accounts !== undefined && (
        <Detail
          term="In 24 hours"
          source={
            nearby !== undefined && nearby > 1
              ? `${formatNumber(nearby)} from neighbouring addresses`
              : undefined
          }
        >
          {formatNumber(accounts)} of {formatNumber(facts.scriptAccountsDay ?? accounts)} accounts had it
        </Detail>
      )}
    </>
  );
}

export function BrowserCard({ check: { facts, input } }: { check: CheckRecord }): ReactNode {
  const { browserToken: token, browserTokenMoved: moved = 'no', formFilling, timeZoneGapHours: gap } = facts;
  const contradicted = facts.userAgentContradictedBy;
  if (!token && !formFilling && (contradicted ?? 'nothing') === 'nothing') return null;
  const languages = input.headers?.['accept-language']?.replace(/;q=[\d.]+/g, '').replace(/,\s*/g, ', ');
  return (
    <Card title="Browser" description="As it described itself, which can be forged.">
      <DetailsList>
        <Detail term="Token" source={moved === 'no' ? undefined : `Given out in another ${moved}`}>
          {token ? TOKENS[token as TokenState] : 'None'}
        </Detail>
        {facts.drivenBrowser !== undefined && <Automation facts={facts} />}
        {formFilling && <Detail term="Form">{FILLINGS[formFilling as Filling]}</Detail>}
        {contradicted && <Detail term="User agent">{USER_AGENTS[contradicted]}</Detail>}
        {facts.timeZone && (
          <Detail term="Time zone" source={gap ? `${gap} h from the address’s country` : undefined}>
            {facts.timeZone}
          </Detail>
        )}
        {languages && <Detail term="Languages">{languages}</Detail>}
        {facts.browserFingerprint && <Fingerprint facts={facts} />}
      </DetailsList>
    </Card>
  );
}
