import { HOUR_MS } from '@/lib/runtime/durations';

/** The lengths of rollups' blocks in hours: an hour, a UTC day, 8 days and 64 days. Each divides the next. */
export const BLOCK_HOURS = [1, 24, 192, 1536];

/** Stand-ins for a scope with no start or no end, on the edges of the longest blocks. */
export const EARLIEST = -1000 * 1536 * HOUR_MS;
export const LATEST = 40_000 * 1536 * HOUR_MS;

/** Neighbouring blocks of one length. */
export interface Run {
  length: number;
  since: Date;
  until: Date;
}

function cover(from: number, to: number, level: number): Run[] {
  const length = BLOCK_HOURS[level];
  if (from >= to || length === undefined) return [];
  const step = length * HOUR_MS;
  const [since, until] = [Math.ceil(from / step) * step, Math.floor(to / step) * step];
  if (since >= until) return cover(from, to, level - 1);
  const run = { length, since: new Date(since), until: new Date(until) };
  return [...cover(from, since, level - 1), run, ...cover(until, to, level - 1)];
}

/**
 * The fewest blocks that fill the time from the first cut to the last, and cross no cut.
 * @param cuts ascending times in milliseconds, each on the hour
 */
export function blocksBetween(cuts: number[]): Run[] {
  return cuts.flatMap((from, index) => cover(from, cuts[index + 1] ?? from, BLOCK_HOURS.length - 1));
}
