'use client';

import { Search } from 'lucide-react';
import Form from 'next/form';
import { useRouter } from 'next/navigation';
import { type ReactNode, useRef } from 'react';
import { Input } from '@/components/ui/field';
import { Kbd } from '@/components/ui/kbd';
import { useShortcuts } from '@/components/ui/use-shortcuts';

export function SearchBox(): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const router = useRouter();
  useShortcuts({
    '/': () => {
      input.current?.focus();
      input.current?.select();
    },
    q: () => router.push('/queue'),
  });
  return (
    <search>
      <Form
        action="/search"
        prefetch={false}
        onSubmit={() => input.current?.blur()}
        className="relative flex items-center text-muted"
      >
        <Search aria-hidden className="pointer-events-none absolute left-2 size-4" />
        <Input
          ref={input}
          name="q"
          aria-label="Search"
          aria-keyshortcuts="/"
          placeholder="Search"
          autoComplete="off"
          required
          onKeyDown={(event) => event.key === 'Escape' && event.currentTarget.blur()}
          className="w-full px-8! text-[13px] text-ink"
        />
        <span className="pointer-events-none absolute right-2 flex">
          <Kbd hint>/</Kbd>
        </span>
      </Form>
    </search>
  );
}
