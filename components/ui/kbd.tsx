import clsx from 'clsx';
import type { ReactNode } from 'react';

/** @param hint it decorates a button, whose own `aria-keyshortcuts` tells a screen reader */
export function Kbd({ hint, children }: { hint?: boolean; children: ReactNode }): ReactNode {
  return (
    <kbd
      aria-hidden={hint}
      className={clsx(
        'h-4.5 min-w-4.5 items-center justify-center rounded border border-current/30 px-1 font-medium font-sans text-[11px]',
        hint ? 'hidden lg:inline-flex' : 'inline-flex',
      )}
    >
      {children}
    </kbd>
  );
}
