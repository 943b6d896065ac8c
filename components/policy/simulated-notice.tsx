import type { ReactNode } from 'react';
import { Notice } from '@/components/ui/notice';

export function SimulatedNotice(): ReactNode {
  return (
    <Notice>
      These figures come from simulated checks. They show how tuning works, and say nothing of your own
      traffic.
    </Notice>
  );
}
