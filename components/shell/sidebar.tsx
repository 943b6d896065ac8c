'use client';

import clsx from 'clsx';
import { Menu, X } from 'lucide-react';
import { usePathname } from 'next/navigation';
import { type ReactNode, useState } from 'react';
import { Button } from '@/components/ui/button';
import { Logo } from './logo';

/** A column on a wide screen, and a bar with a menu on a narrow one. */
export function Sidebar({ children }: { children: ReactNode }): ReactNode {
  const pathname = usePathname();
  // Remembering where it was opened closes it on navigation.
  const [openAt, setOpenAt] = useState<string | null>(null);
  const open = openAt === pathname;
  return (
    <aside className="sticky top-0 z-20 flex max-h-dvh shrink-0 flex-col border-b bg-surface lg:h-dvh lg:w-56 lg:border-r lg:border-b-0">
      <div className="flex h-14 shrink-0 items-center justify-between px-4 lg:px-5">
        <Logo />
        <Button
          variant="ghost"
          aria-label="Menu"
          aria-expanded={open}
          onClick={() => setOpenAt(open ? null : pathname)}
          className="lg:hidden"
        >
          {open ? <X aria-hidden /> : <Menu aria-hidden />}
        </Button>
      </div>
      <div
        className={clsx(
          'flex-1 flex-col gap-4 overflow-y-auto px-3 pt-1 pb-3 lg:flex',
          open ? 'flex' : 'hidden',
        )}
      >
        {children}
      </div>
    </aside>
  );
}
