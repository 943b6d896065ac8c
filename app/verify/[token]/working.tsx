import { LoaderCircle } from 'lucide-react';
import type { ReactNode } from 'react';

export function Working({ children }: { children: ReactNode }): ReactNode {
  return (
    <p role="status" className="flex h-10 items-center gap-2.5 rounded-lg bg-sunken px-3 text-muted">
      <LoaderCircle aria-hidden className="size-4 motion-safe:animate-spin" />
      {children}
    </p>
  );
}
