'use client';

import { AlarmClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { formatDuration } from '@/components/ui/format';
import { useNow } from '@/components/ui/use-now';

export function TimeLeft({ dueAt }: { dueAt: Date }): ReactNode {
  const now = useNow();
  if (now === null) return <span className="invisible whitespace-nowrap">00 min left</span>;
  const left = dueAt.getTime() - now;
  return (
    <time
      dateTime={dueAt.toISOString()}
      title={`Due ${dueAt.toLocaleString()}`}
      className="whitespace-nowrap tabular-nums"
    >
      {left > 0 ? (
        `${formatDuration(left)} left`
      ) : (
        <Badge tone="block" icon={AlarmClock}>
          {formatDuration(left)} overdue
        </Badge>
      )}
    </time>
  );
}
