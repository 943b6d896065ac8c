import { HOUR_MS } from '@/lib/runtime/durations';
import { repeat } from '@/lib/runtime/repeat';
import { pruneDeliveries } from './deliveries';
import { createDispatcher } from './dispatcher';

const POLL_MS = 500;

/** @returns the functions that stop them */
export function startWebhookTasks(signal: AbortSignal): (() => Promise<void>)[] {
  const dispatcher = createDispatcher(signal);
  const stopPolling = repeat('deliver webhooks', POLL_MS, dispatcher.poll);
  return [
    () => stopPolling().then(dispatcher.idle),
    repeat('prune old deliveries', HOUR_MS, pruneDeliveries),
  ];
}
