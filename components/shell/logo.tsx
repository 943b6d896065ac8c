import type { ReactNode } from 'react';

export function Logo(): ReactNode {
  return (
    <span className="inline-flex items-center gap-2 font-semibold text-[15px] tracking-tight">
      <svg aria-hidden="true" viewBox="0 0 24 24" className="size-6">
        <rect width="24" height="24" rx="6" fill="#4b45d1" />
        <path fill="#fff" d="M5.5 6h2.6v2h2.6V6h2.6v2h2.6V6h2.6v12.5h-4v-4a2.5 2.5 0 0 0-5 0v4h-4z" />
      </svg>
      Gatehouse
    </span>
  );
}
