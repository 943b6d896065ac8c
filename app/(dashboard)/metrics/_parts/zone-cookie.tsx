'use client';

import { useRouter } from 'next/navigation';
import { useEffect } from 'react';

/** Tells the server the viewer's zone, since it is the server that cuts the log into days. */
export function ZoneCookie({ name, used }: { name: string; used: string }): null {
  const router = useRouter();
  useEffect(() => {
    const zone = Intl.DateTimeFormat().resolvedOptions().timeZone;
    if (!zone || zone === used) return;
    // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API is missing on plain HTTP
    document.cookie = `${name}=${encodeURIComponent(zone)}; path=/; max-age=31536000; samesite=lax`;
    router.refresh();
  }, [name, used, router]);
  return null;
}
