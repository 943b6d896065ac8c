import type { Counter } from '@/lib/engine/core/counters';
import { type Fingerprint, fingerprint as perProcess, remembering } from './fingerprint';
import { RecentLists } from './recent-lists';
import { countWithin, type Series, union, withMember } from './series';
import {
  type Allowance,
  type Forgetting,
  MAX_MEMBERS,
  type Observation,
  SIGNUP_MEMORY_MS,
  type Velocity,
  type VelocityStore,
  WINDOWS_MS,
} from './store';

/** For each counter, so that a flood of one kind of key cannot push out another kind. */
export const DEFAULT_CAPACITY = 200_000;
const NUMBERS_PER_KEY = 8;

/** What can be saved: each counter, and the signup countries. */
export type Part = Counter | 'signups';

function codeOf(country: string): number {
  return (country.charCodeAt(0) << 8) | country.charCodeAt(1);
}

function countryOf(code: number): string {
  return String.fromCharCode(code >> 8, code & 0xff);
}

/** Exact until a counter is full. After that, the keys that have been quiet for longest are forgotten. */
export class MemoryVelocityStore implements VelocityStore {
  /** How many erasures have reached it. */
  erasures = 0;
  private readonly counters = new Map<Counter, RecentLists>();
  /** Keeps what `fetch` reads. */
  fetched = 0;
  /** For each account, its country as a number and the time. */
  private readonly signups: RecentLists;
  private readonly requests: RecentLists;

  constructor(
    private readonly capacity: number = DEFAULT_CAPACITY,
    readonly fingerprint: Fingerprint = perProcess,
  ) {
    this.signups = this.newLists();
    this.requests = this.newLists();
  }

  async observe(observation: Observation): Promise<Velocity> {
    return this.count(observation, true);
  }

  async preview(observation: Observation): Promise<Velocity> {
    return this.count(observation, false);
  }

  async take(key: string, limit: number, windowMs: number, at: number): Promise<Allowance> {
    const id = this.fingerprint(key);
    const times = this.requests.peek(id) ?? [];
    while (times.length > 0 && (times[0] as number) <= at - windowMs) times.shift();
    const allowed = times.length < limit;
    if (allowed) times.push(at);
    this.requests.set(id, times);
    // After a limit is lowered, more than the oldest request must leave before there is room.
    const decisive = times[Math.max(0, times.length - limit)] ?? at;
    return { allowed, remaining: Math.max(0, limit - times.length), resetMs: decisive + windowMs - at };
  }

  forget({ keys, signups }: Forgetting): void {
    this.erasures++;
    for (const [counter, lists] of this.counters)
      for (const key of keys[counter]) lists.delete(this.fingerprint(key));
    for (const account of signups) this.signups.delete(this.fingerprint(account));
  }

  /** Leaves out what no window reaches any longer. */
  pack(part: Part, now: number): Float64Array {
    const from = now - (part === 'signups' ? SIGNUP_MEMORY_MS : (WINDOWS_MS[part].at(-1) ?? 0));
    const lists = part === 'signups' ? this.signups : this.counters.get(part);
    return lists?.pack((list) => list.some((time, index) => index % 2 && time > from)) ?? new Float64Array();
  }

  /** Adds to what it has counted meanwhile. The numbers must come from a store with the same fingerprints. */
  unpack(part: Part, packed: Float64Array): void {
    if (packed.length === 0) return;
    if (part === 'signups') this.signups.unpack(packed, (_, earlier) => earlier);
    else
      this.seriesOf(part).unpack(packed, (own, earlier) => union([own, earlier]).slice(0, 2 * MAX_MEMBERS));
  }

  private newLists(): RecentLists {
    return new RecentLists(this.capacity, Math.max(this.capacity * NUMBERS_PER_KEY, 200_000));
  }

  private seriesOf(counter: Counter): RecentLists {
    const known = this.counters.get(counter);
    if (known) return known;
    const lists = this.newLists();
    this.counters.set(counter, lists);
    return lists;
  }

  private count({ at, sightings, signup }: Observation, keep: boolean): Velocity {
    const counts: Velocity['counts'] = {};
    const idOf = remembering(this.fingerprint);
    const counters = Object.keys(sightings) as Counter[];
    const ids: number[] = [];
    const places: RecentLists[] = [];
    for (const counter of counters) {
      const lists = this.seriesOf(counter);
      for (const key of sightings[counter]?.keys ?? []) {
        ids.push(idOf(key));
        places.push(lists);
      }
    }
    // Nearly every key misses the cache. In a loop of their own, the processor waits for them all at once.
    for (let index = 0; index < ids.length; index++)
      this.fetched = (places[index] as RecentLists).fetch(ids[index] as number);
    let next = 0;
    for (const counter of counters) {
      const sighting = sightings[counter];
      if (!sighting) continue;
      const windows = WINDOWS_MS[counter];
      const found: Series[] = [];
      const kept = keep && !sighting.tentative;
      for (const end = next + sighting.keys.length; next < end; next++) {
        const id = ids[next] as number;
        const lists = places[next] as RecentLists;
        let series = lists.peek(id);
        if (sighting.member !== undefined) {
          series = withMember(
            kept ? series : series?.slice(),
            idOf(sighting.member),
            at,
            windows.at(-1) ?? 0,
          );
          if (kept) lists.set(id, series);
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
    const id = this.fingerprint(account);
    const stored = this.signups.peek(id);
    const [code = 0, since = Number.NEGATIVE_INFINITY] = stored ?? [];
    const known = since > at - SIGNUP_MEMORY_MS ? countryOf(code) : undefined;
    if (!country || (known && since <= at)) {
      // An account that is in use keeps its country, however many sign up after it.
      if (stored) this.signups.set(id, stored);
      return known;
    }
    if (keep) this.signups.set(id, [codeOf(country), at]);
    return country;
  }
}
