'use client';

import type { ReactNode } from 'react';
import { Area, Line, Tooltip, YAxis } from 'recharts';
import { formatShare } from '@/components/ui/format';
import { AXIS, TOOLTIP } from './look';
import { TimeFrame, type Timeline, type TimePoint } from './time-frame';

export interface RatePoint extends TimePoint {
  value: number | null;
  interval: [number, number] | null;
  /** The figure in words. */
  text: string;
}

interface Props {
  title: string;
  timeline: Timeline;
  points: RatePoint[];
  shaded: boolean;
}

const CEILINGS = [0.004, 0.01, 0.02, 0.04, 0.08, 0.12, 0.2, 0.4, 0.6, 0.8, 1];

/** One thin period's huge interval would flatten the line, so the axis fits the line and the typical interval. */
function ceilingOf(points: RatePoint[]): number {
  const highs = points.flatMap(({ interval }) => interval?.[1] ?? []).sort((a, b) => a - b);
  const needed = Math.max(
    highs[Math.floor(highs.length * 0.75)] ?? 1,
    ...points.map(({ value }) => value ?? 0),
  );
  return CEILINGS.find((ceiling) => ceiling >= needed) ?? 1;
}

export function RateChart(props: Props): ReactNode {
  const { points, timeline } = props;
  const ceiling = ceilingOf(points);
  return (
    <TimeFrame {...props} className="h-44">
      <YAxis
        {...AXIS}
        width={46}
        domain={[0, ceiling]}
        ticks={[0, ceiling / 2, ceiling]}
        allowDataOverflow
        tickFormatter={formatShare}
      />
      <Tooltip
        {...TOOLTIP}
        filterNull={false}
        content={({ label }) => (
          <div style={TOOLTIP.contentStyle} className="max-w-60 p-2.5">
            <div className="mb-1 font-semibold">{timeline.periods[Number(label)]?.caption}</div>
            {points[Number(label)]?.text}
          </div>
        )}
      />
      <Area
        dataKey="interval"
        stroke="none"
        fill="var(--accent)"
        fillOpacity={0.16}
        activeDot={false}
        isAnimationActive={false}
      />
      <Line
        dataKey="value"
        stroke="var(--accent)"
        strokeWidth={2}
        dot={{ r: points.length > 40 ? 1 : 2, fill: 'var(--accent)', clipDot: false }}
        isAnimationActive={false}
      />
    </TimeFrame>
  );
}
