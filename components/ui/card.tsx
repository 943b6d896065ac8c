import clsx from 'clsx';
import type { ReactNode } from 'react';

interface Props {
  title?: ReactNode;
  description?: ReactNode;
  /** Sits opposite the title. */
  actions?: ReactNode;
  /** No padding, for a table or a list that runs to the edges. */
  flush?: boolean;
  className?: string;
  children: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: Props): ReactNode {
  return (
    <section className={clsx('min-w-0 overflow-hidden rounded-xl border bg-surface shadow-xs', className)}>
      {title && (
        <header
          className={clsx(
            'flex flex-wrap items-start justify-between gap-x-4 gap-y-1 px-4 pt-3.5',
            flush && 'border-b pb-3',
          )}
        >
          {/* On a phone the description goes under the actions, which would squeeze it. */}
          <div className="contents min-w-0 flex-1 basis-40 sm:block">
            <h2 className="min-w-0 flex-1 basis-32 self-center font-semibold">{title}</h2>
            {description && (
              <p className="order-last min-w-0 basis-full text-[13px] text-muted sm:mt-0.5">{description}</p>
            )}
          </div>
          {actions}
        </header>
      )}
      <div className={clsx(!flush && 'p-4', !flush && title && 'pt-3')}>{children}</div>
    </section>
  );
}
