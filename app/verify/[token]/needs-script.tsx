import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';

export function NeedsScript(): ReactNode {
  return (
    <noscript>
      <Notice>
        This step needs JavaScript. Without it, our team will take a look instead: come back later.
      </Notice>
    </noscript>
  );
}
