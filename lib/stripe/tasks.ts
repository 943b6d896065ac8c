import { HOUR_MS, MINUTE_MS, SECOND_MS } from '@/lib/runtime/durations';
import { repeat } from '@/lib/runtime/repeat';
import { matchStripeEvents, pruneUnmatched } from './unmatched';

/** @returns the functions that stop them */
export function startStripeTasks(signal: AbortSignal): (() => Promise<void>)[] {
  return [
    // Stripe often beats the shop's own report of a payment by a moment.
    repeat('match new Stripe events', 2 * SECOND_MS, () =>
      matchStripeEvents({ since: new Date(Date.now() - 15 * MINUTE_MS), signal }),
    ),
    repeat('match older Stripe events', MINUTE_MS, () => matchStripeEvents({ signal })),
    repeat('prune unmatched Stripe events', HOUR_MS, pruneUnmatched),
  ];
}
