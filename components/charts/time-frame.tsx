'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { CartesianGrid, ComposedChart, ReferenceArea, ReferenceLine, XAxis } from 'recharts';
import { AXIS, GRID } from './look';

/** What every chart of one page shares. Its data has one entry for each period. */
export interface Timeline {
  periods: { title: string; caption: string }[];
  /** The first period that has not matured. */
  provisionalFrom: number;
  policyChanges: { period: number; title: string }[];
}

export interface TimePoint {
  /** The checks behind it. */
  href: string;
}

interface Props {
  title: string;
  timeline: Timeline;
  points: TimePoint[];
  /** Shades the provisional periods, for figures that late disputes change. */
  shaded: boolean;
  className: string;
  children: ReactNode;
}

/** A chart over time, with policy changes and provisional periods marked. A click opens a period's checks. */
export function TimeFrame({ title, timeline, points, shaded, className, children }: Props): ReactNode {
  const router = useRouter();
  const { periods, provisionalFrom, policyChanges } = timeline;
  return (
    <ComposedChart
      responsive
      title={title}
      data={points.map((point, index) => ({ ...point, index }))}
      margin={{ top: 18, right: 8, bottom: 0, left: 0 }}
      className={`w-full **:cursor-pointer ${className}`}
      onClick={({ activeTooltipIndex: index }) => {
        const point = index === null || index === undefined ? undefined : points[Number(index)];
        if (point) router.push(point.href);
      }}
    >
      <CartesianGrid {...GRID} />
      <XAxis
        dataKey="index"
        scale="band"
        {...AXIS}
        minTickGap={28}
        tickFormatter={(index: number) => periods[index]?.title ?? ''}
      />
      {shaded && (
        <ReferenceArea
          ifOverflow="visible"
          x1={provisionalFrom}
          x2={periods.length - 1}
          fill="var(--muted)"
          fillOpacity={0.07}
        />
      )}
      {children}
      {policyChanges.map((change) => (
        <ReferenceLine
          key={change.period}
          x={change.period}
          stroke="var(--muted)"
          strokeDasharray="3 3"
          label={{ value: change.title, position: 'top', fill: 'var(--muted)', fontSize: 11 }}
        />
      ))}
    </ComposedChart>
  );
}
