import type { ReactNode } from 'react';
import { Button, ButtonLink } from './button';

interface Step {
  title: string;
  /** Null where there is nowhere to go. */
  href: string | null;
}

export function Pager({ steps, children }: { steps: Step[]; children: ReactNode }): ReactNode {
  return (
    <nav aria-label="Pages" className="flex items-center gap-2 border-t px-4 py-2.5 text-[13px] text-muted">
      <span className="mr-auto tabular-nums">{children}</span>
      {steps.map(({ title, href }) =>
        href ? (
          <ButtonLink key={title} size="small" href={href} className="text-ink">
            {title}
          </ButtonLink>
        ) : (
          <Button key={title} size="small" disabled>
            {title}
          </Button>
        ),
      )}
    </nav>
  );
}
