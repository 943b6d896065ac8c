import Link from 'next/link';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { actionTitle, formatNumber, plural } from '@/components/ui/format';
import { LocalTime } from '@/components/ui/local-time';
import { withQuery } from '@/components/ui/query';
import { Stat } from '@/components/ui/stat';
import {
  type Group,
  type Hindsight,
  hindsightOf,
  hindsightSentence,
  type SignalCount,
} from '@/lib/data/imports/hindsight';
import type { Summary } from '@/lib/data/imports/report';
import { formatBaseMoney } from '@/lib/platform/money/rates';
import { attackSentence } from '@/lib/review/attacks/wording';

const HEADING = 'font-medium text-[13px] text-muted';

const worth = ({ amount }: Group): string => (amount > 0 ? `, worth ${formatBaseMoney(amount)}` : '');

function Signals({
  title,
  signals,
  link,
}: {
  title: string;
  signals: SignalCount[];
  link: (signal: string) => string;
}): ReactNode {
  if (signals.length === 0) return null;
  return (
    <div>
      <h3 className={HEADING}>{title}</h3>
      <ul className="mt-1 divide-y text-[13px]">
        {signals.map(({ id, title: name, checks }) => (
          <li key={id} className="flex justify-between gap-3 py-1.5">
            <Link href={link(id)} prefetch={false} className="link truncate">
              {name}
            </Link>
            <span className="tabular-nums">{formatNumber(checks)}</span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Attacks({ hindsight: { attacks, attackCount } }: { hindsight: Hindsight }): ReactNode {
  if (attackCount === 0) return <p className="text-[13px] text-muted">It found no attack.</p>;
  return (
    <div>
      <h3 className={HEADING}>
        It found {plural(attackCount, 'attack')}
        {attackCount > attacks.length && `. The first ${attacks.length} are shown.`}
      </h3>
      <ul className="mt-1 divide-y text-[13px]">
        {attacks.map((attack) => (
          <li key={attack.id} className="flex flex-wrap justify-between gap-x-4 py-1.5">
            <Link href={`/attacks/${attack.id}`} prefetch={false} className="link">
              {attackSentence(attack, attack.checks)}
            </Link>
            <span className="text-muted">
              <LocalTime value={attack.startedAt} />
            </span>
          </li>
        ))}
      </ul>
    </div>
  );
}

function HindsightCard({ hindsight }: { hindsight: Hindsight }): ReactNode {
  const { action, from, to, caught, missed, bothered, customers, caughtBy, botheredBy } = hindsight;
  const scope = {
    action,
    from: from.toISOString(),
    to: to.toISOString(),
    simulated: 'false',
    counted: 'true',
  };
  const checks = (truth: string, flagged: boolean, signal?: string): string =>
    withQuery('/checks', scope, { truth, flagged: String(flagged), signal });
  const labelled = caught.checks + missed.checks > 0;
  return (
    <Card
      title={`${actionTitle(action)}: what Gatehouse would have done`}
      actions={
        <ButtonLink
          href={withQuery('/policy/learn', {}, { action, traffic: 'real' })}
          variant={labelled ? 'primary' : 'secondary'}
        >
          Learn from it
        </ButtonLink>
      }
      description={
        <>
          Every check from <LocalTime value={from} /> to <LocalTime value={to} />, with today’s labels. One
          with no label counts as good.
        </>
      }
    >
      <div className="space-y-4">
        <p className="text-base">{hindsightSentence(hindsight)}</p>
        <div className="grid gap-3 sm:grid-cols-3">
          {labelled && (
            <>
              <Stat title="Caught" value={formatNumber(caught.checks)} href={checks('fraud', true)}>
                Fraud that it would have challenged or blocked{worth(caught)}.
              </Stat>
              <Stat title="Missed" value={formatNumber(missed.checks)} href={checks('fraud', false)}>
                Fraud that it would have let through{worth(missed)}.
              </Stat>
            </>
          )}
          <Stat
            title={labelled ? 'Bothered' : 'Flagged'}
            value={formatNumber(bothered.checks)}
            href={checks('good', true)}
          >
            From {plural(customers, 'customer')}: {formatNumber(bothered.checks - bothered.blocked)}{' '}
            challenged and {formatNumber(bothered.blocked)} blocked{worth(bothered)}.
          </Stat>
        </div>
        {caughtBy.length + botheredBy.length > 0 && (
          <div className="grid gap-x-8 gap-y-4 sm:grid-cols-2">
            <Signals
              title="What caught the fraud"
              signals={caughtBy}
              link={(id) => checks('fraud', true, id)}
            />
            <Signals
              title={labelled ? 'What bothered good customers' : 'What flagged them'}
              signals={botheredBy}
              link={(id) => checks('good', true, id)}
            />
          </div>
        )}
        <Attacks hindsight={hindsight} />
      </div>
    </Card>
  );
}

export async function HindsightCards({ summary }: { summary: Summary }): Promise<ReactNode> {
  return (await hindsightOf(summary)).map((each) => <HindsightCard key={each.action} hindsight={each} />);
}
