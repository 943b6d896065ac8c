import Link from 'next/link';
import type { ReactNode } from 'react';

interface Props {
  title: string;
  value: ReactNode;
  /** The checks or cases behind the number. */
  href: string;
  /** What the number means, in a sentence. */
  children: ReactNode;
}

export function Stat({ title, value, href, children }: Props): ReactNode {
  return (
    <Link
      href={href}
      prefetch={false}
      className="block min-w-0 rounded-xl border bg-surface p-4 shadow-xs transition-colors hover:border-line-strong"
    >
      <div className="font-medium text-[13px] text-muted">{title}</div>
      <div className="mt-1 font-semibold text-2xl tabular-nums tracking-tight">{value}</div>
      <div className="mt-1 text-muted text-xs">{children}</div>
    </Link>
  );
}
