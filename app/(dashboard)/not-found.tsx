import { SearchX } from 'lucide-react';
import type { ReactNode } from 'react';
import { ButtonLink } from '@/components/ui/button';
import { EmptyState } from '@/components/ui/empty-state';

export default function NotFound(): ReactNode {
  return (
    <EmptyState
      icon={SearchX}
      level={1}
      title="Not found"
      actions={<ButtonLink href="/">Back to the overview</ButtonLink>}
    >
      Nothing has this id. The link may be mistyped, or what it led to may have passed its retention.
    </EmptyState>
  );
}
