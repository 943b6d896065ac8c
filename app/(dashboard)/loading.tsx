import type { ReactNode } from 'react';

export default function Loading(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="flex flex-col gap-4 motion-safe:animate-pulse">
      <div className="h-7 w-40 rounded-md bg-line" />
      <div className="h-4 w-72 max-w-full rounded bg-line" />
      <div className="h-80 rounded-xl border bg-surface" />
    </div>
  );
}
