'use client';

import type { ReactNode } from 'react';
import { Unavailable } from '@/components/ui/unavailable';

export default function RootError(): ReactNode {
  return (
    <main className="grid min-h-dvh place-items-center">
      <Unavailable>Please try again in a moment.</Unavailable>
    </main>
  );
}
