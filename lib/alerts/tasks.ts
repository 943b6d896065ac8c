import { HOUR_MS, MINUTE_MS, SECOND_MS } from '@/lib/runtime/durations';
import { repeat } from '@/lib/runtime/repeat';
import { pruneAlerts, sendAlerts } from './messages';
import { watchForTrouble } from './watch';

/** @returns the functions that stop them */
export function startAlertTasks(): (() => Promise<void>)[] {
  return [
    repeat('look for trouble to alert on', MINUTE_MS, watchForTrouble),
    repeat('send alerts', 10 * SECOND_MS, sendAlerts),
    repeat('prune old alerts', HOUR_MS, pruneAlerts),
  ];
}
