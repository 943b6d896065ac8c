'use client';

import { CloudOff } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './button';
import { EmptyState } from './empty-state';

export function Unavailable({ children }: { children: ReactNode }): ReactNode {
  return (
    <EmptyState
      icon={CloudOff}
      level={1}
      title="This page is not available right now"
      actions={<Button onClick={() => location.reload()}>Try again</Button>}
    >
      {children}
    </EmptyState>
  );
}
