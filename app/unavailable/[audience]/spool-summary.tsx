import type { ReactNode } from 'react';
import { formatDuration, formatNumber, plural } from '@/components/ui/format';
import { Notice } from '@/components/ui/notice';
import { databaseHealth } from '@/lib/db/health';
import { spoolStatus } from '@/lib/spool/status';

export function SpoolSummary(): ReactNode {
  const { checks, bytes, limitBytes, trouble, lost } = spoolStatus();
  const rows = [
    ['Out of reach for', formatDuration(Date.now() - databaseHealth().since.getTime())],
    ['Checks waiting to be logged', formatNumber(checks)],
    ['Spool in use', `${Math.ceil((100 * bytes) / limitBytes)}%`],
  ];
  return (
    <>
      <dl className="divide-y border-y text-[13px]">
        {rows.map(([name, value]) => (
          <div key={name} className="flex justify-between gap-4 py-2">
            <dt className="text-muted">{name}</dt>
            <dd className="font-medium tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      {trouble && (
        <Notice tone="error">
          {trouble} New checks wait in memory, so do not restart Gatehouse.
          {lost > 0 && ` ${plural(lost, 'check')} could not be kept at all.`}
        </Notice>
      )}
    </>
  );
}
