import type { ReactNode } from 'react';

/** What the marks on the charts mean. */
export function ChartKey({
  maturityDays,
  intervals = true,
}: {
  maturityDays: number;
  intervals?: boolean;
}): ReactNode {
  const marks = [
    ['h-3 w-4 rounded-xs bg-accent/20', '95% interval'],
    [
      'h-3 w-4 rounded-xs border bg-muted/10',
      `Provisional: under ${maturityDays} days old, so disputes may still arrive`,
    ],
    ['h-3 border-muted border-l border-dashed', 'Policy change'],
  ];
  return (
    <ul className="flex flex-wrap gap-x-5 gap-y-1 text-muted text-xs">
      {marks.slice(intervals ? 0 : 1).map(([look, meaning]) => (
        <li key={meaning} className="flex items-center gap-1.5">
          <span aria-hidden className={`shrink-0 ${look}`} />
          {meaning}
        </li>
      ))}
    </ul>
  );
}
