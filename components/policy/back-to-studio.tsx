'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { Button } from '@/components/ui/button';
import { lastStudioView } from './studio/use-working-copy';

/** Returns to the draft and action that were last open in this tab, where any edits are waiting. */
export function BackToStudio(): ReactNode {
  const router = useRouter();
  return (
    <Button variant="primary" onClick={() => router.push(`/policy${lastStudioView()}`)}>
      Back to the studio
    </Button>
  );
}
