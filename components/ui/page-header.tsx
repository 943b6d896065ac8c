import { ChevronLeft } from 'lucide-react';
import Link from 'next/link';
import type { ReactNode } from 'react';

interface Props {
  title: ReactNode;
  description?: ReactNode;
  back?: { href: string; title: string };
  /** Sits opposite the title. */
  children?: ReactNode;
}

export function PageHeader({ title, description, back, children }: Props): ReactNode {
  return (
    <header className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <div className="min-w-0 flex-1 basis-64">
        {back && (
          <Link
            href={back.href}
            prefetch={false}
            className="mb-1 -ml-1 inline-flex h-6 items-center text-[13px] text-muted hover:text-ink"
          >
            <ChevronLeft aria-hidden className="size-4" />
            {back.title}
          </Link>
        )}
        <h1 className="wrap-anywhere font-semibold text-xl tracking-tight">{title}</h1>
        {description && <div className="mt-1 text-muted">{description}</div>}
      </div>
      {children && <div className="flex max-w-full flex-wrap items-center gap-2">{children}</div>}
    </header>
  );
}
