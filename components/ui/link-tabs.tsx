import Link from 'next/link';
import type { ReactNode } from 'react';
import { formatNumber } from './format';

export interface LinkTab {
  title: string;
  href: string;
  current: boolean;
  count?: number;
}

/** A choice of view that lives in the URL. It wraps, since scrolling would hide the current one on a phone. */
export function LinkTabs({ label, tabs }: { label: string; tabs: LinkTab[] }): ReactNode {
  return (
    <nav
      aria-label={label}
      className="flex w-fit max-w-full flex-wrap gap-0.5 rounded-lg border bg-sunken p-0.5"
    >
      {tabs.map(({ title, href, current, count }) => (
        <Link
          key={title}
          href={href}
          prefetch={false}
          scroll={false}
          aria-current={current ? 'page' : undefined}
          className="flex h-7 items-center gap-1.5 whitespace-nowrap rounded-md px-2.5 font-medium text-[13px] text-muted hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-xs aria-[current]:ring-1 aria-[current]:ring-line-strong"
        >
          {title}
          {count !== undefined && (
            <span className="font-normal text-muted tabular-nums">{formatNumber(count)}</span>
          )}
        </Link>
      ))}
    </nav>
  );
}
