import type { Counter } from '@/lib/engine/core/counters';
import { fingerprint, remembering } from './fingerprint';
import { countWithin, type Series, union, withMember } from './series';
import { type Observation, SIGNUP_MEMORY_MS, type Velocity, type VelocityStore, WINDOWS_MS } from './store';

/** More of them free memory sooner, and make each look-up slower. */
const GENERATIONS = 2;

/** A map that forgets a key some time after its horizon, a generation at a time. Time must not go back. */
class Expiring<Value> {
  /** Newest first. */
  private generations: { from: number; values: Map<number, Value> }[] = [];

  constructor(private readonly horizonMs: number) {}

  get(key: number): Value | undefined {
    for (const { values } of this.generations) {
      const value = values.get(key);
      if (value) return value;
    }
    return undefined;
  }

  set(key: number, value: Value, at: number): void {
    const span = this.horizonMs / GENERATIONS;
    let [newest] = this.generations;
    if (!newest || at >= newest.from + span) {
      newest = { from: at, values: new Map() };
      this.generations = [
        newest,
        ...this.generations.filter(({ from }) => from + span > at - this.horizonMs),
      ];
    }
    for (const older of this.generations) if (older !== newest) older.values.delete(key);
    newest.values.set(key, value);
  }
}

/** Counters for events that come in time order. It has no capacity, so it is exact, and holds only what a window can reach. */
export class ReplayVelocityStore implements VelocityStore {
  private readonly counters = new Map<Counter, Expiring<Series>>();
  private readonly signups = new Expiring<{ country: string; at: number }>(SIGNUP_MEMORY_MS);

  async observe({ at, sightings, signup }: Observation): Promise<Velocity> {
    const counts: Velocity['counts'] = {};
    const idOf = remembering(fingerprint);
    for (const counter of Object.keys(sightings) as Counter[]) {
      const sighting = sightings[counter];
      if (!sighting) continue;
      const windows = WINDOWS_MS[counter];
      const horizon = windows.at(-1) ?? 0;
      const known = this.seriesOf(counter, horizon);
      const found: Series[] = [];
      for (const text of sighting.keys) {
        const key = idOf(text);
        let series = known.get(key);
        if (sighting.member !== undefined) {
          series = withMember(
            sighting.tentative ? series?.slice() : series,
            idOf(sighting.member),
            at,
            horizon,
          );
          if (!sighting.tentative) known.set(key, series, at);
        }
        if (series) found.push(series);
      }
      counts[counter] = countWithin(union(found), windows, at);
    }
    return { counts, signupCountry: signup && this.signupCountry(signup, at) };
  }

  preview(): never {
    throw new Error('A history has no dry runs.');
  }

  take(): never {
    throw new Error('A history has no rate limits.');
  }

  private seriesOf(counter: Counter, horizonMs: number): Expiring<Series> {
    if (!this.counters.has(counter)) this.counters.set(counter, new Expiring(horizonMs));
    return this.counters.get(counter) as Expiring<Series>;
  }

  private signupCountry(
    { account, country }: NonNullable<Observation['signup']>,
    at: number,
  ): string | undefined {
    const key = fingerprint(account);
    const known = this.signups.get(key);
    if (known && known.at > at - SIGNUP_MEMORY_MS) return known.country;
    if (country) this.signups.set(key, { country, at }, at);
    return country;
  }
}
