import { Compass } from 'lucide-react';
import type { ReactNode } from 'react';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <EmptyState icon={Compass} title="There is nothing here" level={1}>
        The link may be mistyped, or out of date.
      </EmptyState>
    </main>
  );
}
