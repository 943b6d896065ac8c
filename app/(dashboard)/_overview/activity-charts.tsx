'use client';

import type { ReactNode } from 'react';
import {
  Area,
  Bar,
  BarChart,
  CartesianGrid,
  ComposedChart,
  Legend,
  Line,
  Tooltip,
  XAxis,
  YAxis,
} from 'recharts';
import { AXIS, GRID, LEGEND, TOOLTIP } from '@/components/charts/look';
import { DECISION_TITLES } from '@/components/check/badges';
import { Card } from '@/components/ui/card';
import { formatShare } from '@/components/ui/format';
import { useNow } from '@/components/ui/use-now';
import { DECISIONS } from '@/lib/engine/decision';
import type { HourOfActivity } from '@/lib/metrics/activity';
import { wilson } from '@/lib/metrics/wilson';
import { DAY_MS, HOUR_MS } from '@/lib/runtime/durations';

interface Props {
  hours: HourOfActivity[];
  from: number;
  to: number;
}

type Bucket = Omit<HourOfActivity, 'at'> & { title: string };

/** Every hour or day of the period in the viewer's zone, the empty ones included. */
function buckets({ hours, from, to }: Props): Bucket[] {
  const hourly = to - from <= DAY_MS;
  const format = new Intl.DateTimeFormat(
    undefined,
    hourly ? { hour: '2-digit', minute: '2-digit' } : { month: 'short', day: 'numeric' },
  );
  const byHour = new Map(hours.map((hour) => [hour.at, hour]));
  const all: Bucket[] = [];
  for (let at = from - (from % HOUR_MS); at <= to; at += HOUR_MS) {
    const title = format.format(at);
    if (all.at(-1)?.title !== title)
      all.push({ title, allow: 0, monitor: 0, challenge: 0, block: 0, wrongFlags: 0, rightFlags: 0 });
    const bucket = all.at(-1) as Bucket;
    for (const key of [...DECISIONS, 'wrongFlags', 'rightFlags'] as const)
      bucket[key] += byHour.get(at)?.[key] ?? 0;
  }
  return all;
}

export function ActivityCharts(props: Props): ReactNode {
  const data = useNow() === null ? [] : buckets(props);
  const shares = data.map(({ title, wrongFlags, rightFlags }) => {
    const { value, low, high } = wilson(wrongFlags, wrongFlags + rightFlags);
    return { title, value, interval: value === null ? null : [low, high] };
  });
  return (
    <>
      <Card title="Decisions over time">
        <BarChart responsive data={data} className="h-64 w-full" title="Decisions over time">
          <CartesianGrid {...GRID} />
          <XAxis dataKey="title" {...AXIS} minTickGap={24} />
          <YAxis {...AXIS} width="auto" allowDecimals={false} />
          <Tooltip {...TOOLTIP} />
          <Legend {...LEGEND} />
          {DECISIONS.map((decision) => (
            <Bar
              key={decision}
              dataKey={decision}
              name={DECISION_TITLES[decision]}
              stackId="all"
              fill={`var(--${decision}-fill)`}
              maxBarSize={48}
              isAnimationActive={false}
            />
          ))}
        </BarChart>
      </Card>
      <Card
        title="Flags that were wrong"
        description="Of the challenges and blocks that have a label, the share that were good customers."
      >
        <ComposedChart responsive data={shares} className="h-48 w-full" title="Flags that were wrong">
          <CartesianGrid {...GRID} />
          <XAxis dataKey="title" scale="band" {...AXIS} minTickGap={24} />
          <YAxis {...AXIS} width="auto" domain={[0, 1]} tickFormatter={formatShare} />
          <Tooltip
            {...TOOLTIP}
            formatter={(value) => [value].flat().map(Number).map(formatShare).join(' to ')}
          />
          <Area
            dataKey="interval"
            name="95% interval"
            stroke="none"
            fill="var(--accent)"
            fillOpacity={0.12}
            isAnimationActive={false}
          />
          <Line
            dataKey="value"
            name="Wrong flags"
            stroke="var(--accent)"
            strokeWidth={2}
            dot={{ r: 3, fill: 'var(--accent)' }}
            isAnimationActive={false}
          />
        </ComposedChart>
      </Card>
    </>
  );
}
