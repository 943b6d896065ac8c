import { useSyncExternalStore } from 'react';

const TICK_MS = 5000;

function subscribe(notify: () => void): () => void {
  const timer = setInterval(notify, TICK_MS);
  return () => clearInterval(timer);
}

/** The time, rounded up to a few seconds. Null on the server, which knows neither the viewer's clock nor their zone. */
export function useNow(): number | null {
  return useSyncExternalStore(
    subscribe,
    () => Math.ceil(Date.now() / TICK_MS) * TICK_MS,
    () => null,
  );
}
