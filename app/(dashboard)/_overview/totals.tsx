import type { ReactNode } from 'react';
import { formatNumber, formatShare, plural } from '@/components/ui/format';
import { withQuery } from '@/components/ui/query';
import { Stat } from '@/components/ui/stat';
import type { HourOfActivity } from '@/lib/metrics/activity';
import { wilson } from '@/lib/metrics/wilson';
import { openCaseCount } from '@/lib/review/queue';

export async function Totals({ hours, from }: { hours: HourOfActivity[]; from: Date }): Promise<ReactNode> {
  const sum = (key: keyof HourOfActivity): number => hours.reduce((total, hour) => total + hour[key], 0);
  const flagged = sum('challenge') + sum('block');
  const checks = flagged + sum('allow') + sum('monitor');
  const wrong = wilson(sum('wrongFlags'), sum('wrongFlags') + sum('rightFlags'));
  const log = (filter: Record<string, string> = {}): string =>
    withQuery('/checks', { from: from.toISOString() }, filter);
  return (
    <div className="grid grid-cols-2 gap-3 lg:grid-cols-4">
      <Stat title="Checks" value={formatNumber(checks)} href={log()}>
        {formatNumber(checks - flagged)} went straight through.
      </Stat>
      <Stat title="Flagged" value={formatNumber(flagged)} href={log({ decision: 'challenge' })}>
        {formatNumber(sum('challenge'))} challenged and {formatNumber(sum('block'))} blocked.
      </Stat>
      <Stat
        title="Wrong flags"
        value={wrong.value === null ? '–' : formatShare(wrong.value)}
        href={log({ label: 'legit' })}
      >
        {wrong.n === 0
          ? 'Not enough data: no flag has a label yet.'
          : `Of ${plural(wrong.n, 'labelled flag')}; 95% interval ${formatShare(wrong.low ?? 0)} to ${formatShare(wrong.high ?? 1)}.`}
      </Stat>
      <Stat title="In the queue" value={formatNumber(await openCaseCount())} href="/queue">
        Cases waiting for a decision.
      </Stat>
    </div>
  );
}
