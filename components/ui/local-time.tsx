'use client';

import type { ReactNode } from 'react';
import { formatDuration } from './format';
import { useNow } from './use-now';

const CLOCK = { month: 'short', day: 'numeric', hour: '2-digit', minute: '2-digit' } as const;

function wording(time: Date, now: number, relative: boolean): string {
  const age = now - time.getTime();
  if (relative && Math.abs(age) < 60_000) return age < -5000 ? 'in under a minute' : 'just now';
  if (relative) return age > 0 ? `${formatDuration(age)} ago` : `in ${formatDuration(age)}`;
  return time.toLocaleString(
    undefined,
    time.getFullYear() === new Date(now).getFullYear() ? CLOCK : { ...CLOCK, year: 'numeric' },
  );
}

/** A time in the viewer's own zone. */
export function LocalTime({
  value,
  relative = false,
}: {
  value: Date | string;
  relative?: boolean;
}): ReactNode {
  const now = useNow();
  const time = new Date(value);
  const full =
    now === null ? undefined : time.toLocaleString(undefined, { dateStyle: 'full', timeStyle: 'long' });
  return (
    <time dateTime={time.toISOString()} title={full} className="whitespace-nowrap tabular-nums">
      {now === null ? (
        <span className="invisible">{relative ? '00 min ago' : 'Jan 00, 00:00'}</span>
      ) : (
        wording(time, now, relative)
      )}
    </time>
  );
}
