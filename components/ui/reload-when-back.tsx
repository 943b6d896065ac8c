'use client';

import { useEffect } from 'react';

const EVERY_MS = 3000;

/** Reloads the page once the database is back. */
export function ReloadWhenBack(): null {
  useEffect(() => {
    const timer = setInterval(async () => {
      const response = await fetch('/api/ready').catch(() => null);
      const state = response?.ok ? ((await response.json()) as { database?: string }) : null;
      if (state?.database === 'up') location.reload();
    }, EVERY_MS);
    return () => clearInterval(timer);
  }, []);
  return null;
}
