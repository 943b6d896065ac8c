import { LRUCache } from 'lru-cache';
import { fingerprint } from './fingerprint';
import { countWithin, type Series, union, withMember } from './series';
import {
  type Allowance,
  COUNTERS,
  type Counter,
  type Forgetting,
  type Observation,
  SIGNUP_MEMORY_MS,
  type Velocity,
  type VelocityStore,
} from './store';

/** For each counter, so that a flood of one kind of key cannot push out another kind. */
export const DEFAULT_CAPACITY = 200_000;
// Also bounds the numbers held, since a few busy keys can weigh as much as many quiet ones.
const NUMBERS_PER_KEY = 8;

function boundedSeries(capacity: number): LRUCache<number, number[]> {
  return new LRUCache({ max: capacity, maxSize: Math.max(capacity * NUMBERS_PER_KEY, 200_000) });
}

function put(
  cache: LRUCache<number, number[]>,
  key: number,
  numbers: number[],
  previous: number[] | undefined,
): void {
  // The cache keeps the old size for an array that it already holds.
  if (numbers === previous) cache.delete(key);
  cache.set(key, numbers, { size: numbers.length });
}

/** Exact until a counter is full. After that, the keys that have been quiet for longest are forgotten. */
export class MemoryVelocityStore implements VelocityStore {
  private readonly counters = new Map<Counter, LRUCache<number, Series>>();
  private readonly signups: LRUCache<number, { country: string; at: number }>;
  private readonly requests: LRUCache<number, number[]>;

  constructor(private readonly capacity: number = DEFAULT_CAPACITY) {
    this.signups = new LRUCache({ max: capacity });
    this.requests = boundedSeries(capacity);
  }

  async observe(observation: Observation): Promise<Velocity> {
    return this.count(observation, true);
  }

  async preview(observation: Observation): Promise<Velocity> {
    return this.count(observation, false);
  }

  async take(key: string, limit: number, windowMs: number, at: number): Promise<Allowance> {
    const id = fingerprint(key);
    const previous = this.requests.get(id);
    let times = previous ?? [];
    while (times.length > 0 && (times[0] as number) <= at - windowMs) times.shift();
    const allowed = times.length < limit;
    if (allowed) {
      if (previous) times.push(at);
      else times = [at];
      put(this.requests, id, times, previous);
    }
    // After a limit is lowered, more than the oldest request must leave before there is room.
    const decisive = times[Math.max(0, times.length - limit)] ?? at;
    return { allowed, remaining: Math.max(0, limit - times.length), resetMs: decisive + windowMs - at };
  }

  forget({ keys, signups }: Forgetting): void {
    for (const [counter, cache] of this.counters)
      for (const key of keys[counter]) cache.delete(fingerprint(key));
    for (const account of signups) this.signups.delete(fingerprint(account));
  }

  private seriesOf(counter: Counter): LRUCache<number, Series> {
    const known = this.counters.get(counter);
    if (known) return known;
    const cache = boundedSeries(this.capacity);
    this.counters.set(counter, cache);
    return cache;
  }

  private count({ at, sightings, signup }: Observation, keep: boolean): Velocity {
    const counts: Velocity['counts'] = {};
    for (const counter of Object.keys(sightings) as Counter[]) {
      const sighting = sightings[counter];
      if (!sighting) continue;
      const windows: readonly number[] = COUNTERS[counter];
      const cache = this.seriesOf(counter);
      const found: Series[] = [];
      for (const key of sighting.keys) {
        const id = fingerprint(key);
        const writing = keep && sighting.member !== undefined;
        const previous = writing ? cache.get(id) : cache.peek(id);
        const size = previous?.length;
        let series = previous;
        if (sighting.member !== undefined) {
          series = withMember(
            keep ? previous : previous?.slice(),
            fingerprint(sighting.member),
            at,
            windows.at(-1) ?? 0,
          );
          // A member that is seen again only changes its time, in place.
          if (writing && (series !== previous || series.length !== size)) put(cache, id, series, previous);
        }
        if (series) found.push(series);
      }
      counts[counter] = countWithin(union(found), windows, at);
    }
    return { counts, signupCountry: signup && this.signupCountry(signup, at, keep) };
  }

  private signupCountry(
    { account, country }: NonNullable<Observation['signup']>,
    at: number,
    keep: boolean,
  ): string | undefined {
    const id = fingerprint(account);
    const stored = this.signups.get(id);
    const known = stored && stored.at > at - SIGNUP_MEMORY_MS ? stored : undefined;
    if (!country || (known && known.at <= at)) return known?.country;
    if (keep) this.signups.set(id, { country, at });
    return country;
  }
}
