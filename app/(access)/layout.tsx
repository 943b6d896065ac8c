import type { ReactNode } from 'react';
import { Logo } from '@/components/shell/logo';

export default function AccessLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-6 p-4 pb-24">
      <Logo />
      {children}
    </main>
  );
}
