'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useTransition } from 'react';

/** Asks the server for the page again while it is in view, never twice at once. */
export function AutoRefresh({ everyMs }: { everyMs: number }): null {
  const router = useRouter();
  const [loading, startTransition] = useTransition();
  useEffect(() => {
    if (loading) return;
    const timer = setInterval(async () => {
      // A refresh that cannot reach the server would replace the page with the browser's error.
      const reachable =
        !document.hidden &&
        (await fetch('/api/health').then(
          ({ ok }) => ok,
          () => false,
        ));
      if (reachable) startTransition(router.refresh);
    }, everyMs);
    return () => clearInterval(timer);
  }, [router, everyMs, loading]);
  return null;
}
