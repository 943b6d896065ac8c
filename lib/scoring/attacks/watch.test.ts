import { describe, expect, test } from 'vitest';
import { DAY_MS, HOUR_MS, MINUTE_MS } from '@/lib/platform/runtime/durations';
import { Random } from '@/lib/tuning/demo/world/random';
import { AttackWatch } from './watch';

const START = Date.UTC(2026, 2, 1);
const CHECKOUT = { action: 'checkout' };

/** A shop whose checkouts are shown to a detector, with a week of ordinary ones behind it. */
function shop(seed, days = 7) {
  const random = new Random(seed, 'shop');
  const watch = new AttackWatch('live');
  let [now, serial] = [START, 0];
  const ordinary = () => ({ returning: random.chance(0.4), amount: 15 + 200 * random.next() });
  const small = () => ({ returning: false, amount: 1 + 2 * random.next() });
  /** @param declined the share that the bank declines, or null where they are held and never reach it */
  const play = (count, gapMs, factsOf, declined) => {
    for (let each = 0; each < count; each++) {
      now += gapMs;
      const check = { ...CHECKOUT, id: `check ${++serial}`, createdAt: new Date(now), attackId: null };
      watch.see({ ...check, facts: factsOf(), input: {} }, {});
      if (declined !== null) watch.outcome(check, 'payment', random.chance(declined), now);
      watch.review(now);
    }
  };
  play(200 * days, DAY_MS / 200, ordinary, 0.07);
  const fits = (facts) => watch.fit(CHECKOUT, facts, {}, now);
  return {
    watch,
    play,
    ordinary,
    small,
    fits,
    attacks: () => watch.takeChanges().map(({ attack }) => attack),
  };
}

describe.each([1, 2, 3])('with seed %i', (seed) => {
  test('card testing is seen within 20 tries, and only small orders by strangers fit it', () => {
    const { play, small, fits, attacks } = shop(seed);
    expect(attacks()).toEqual([]);
    play(20, 2000, small, 0.9);
    expect(attacks()).toMatchObject([{ kind: 'card_testing', endedAt: null }]);
    expect(fits({ returning: false, amount: 2 }).percent).toBeGreaterThan(90);
    expect(fits({ returning: false, amount: 80 })).toBeUndefined();
    expect(fits({ returning: true, amount: 2 })).toBeUndefined();
    expect(fits({ amount: 2 })).toBeUndefined();
  });

  test('it lasts while held tries go on with no decline, and then ends by itself', () => {
    const { play, small, ordinary, fits, attacks } = shop(seed);
    play(20, 2000, small, 0.9);
    play(1500, (3 * HOUR_MS) / 1500, small, null);
    expect(attacks()).toMatchObject([{ endedAt: null }]);
    play(12, 5 * MINUTE_MS, ordinary, 0.07);
    expect(attacks()).toMatchObject([{ endedAt: expect.any(Date) }]);
    expect(fits({ returning: false, amount: 2 })).toBeUndefined();
  });

  test('a pattern that began with nothing in common is drawn again from later declines', () => {
    const { play, small, ordinary, fits } = shop(seed);
    play(25, 2000, () => ({ ...ordinary(), returning: false }), 0.95);
    expect(fits({ returning: false, amount: 80 })).toBeDefined();
    play(200, 2000, small, 0.9);
    expect(fits({ returning: false, amount: 2 }).percent).toBeGreaterThan(90);
    expect(fits({ returning: false, amount: 80 })).toBeUndefined();
  });

  test('mistyped providers, which always fail, are no attack at a busy shop', () => {
    const { play, ordinary, attacks } = shop(seed);
    const mistyped = () => ({ ...ordinary(), returning: false, emailDomain: 'gmial.com', emailTypo: true });
    for (let round = 0; round < 30; round++) {
      play(40, 3000, ordinary, 0.07);
      play(1, 3000, mistyped, 1);
    }
    expect(attacks()).toEqual([]);
  });

  test('a shop with no baseline is defended too', () => {
    const { play, small, attacks } = shop(seed, 0);
    play(25, 2000, small, 0.9);
    expect(attacks()).toHaveLength(1);
  });

  test('a sale at 100 times the traffic is no attack, nor is a bank that declines everyone', () => {
    const { play, ordinary, attacks } = shop(seed);
    play(1000, DAY_MS / 20_000, ordinary, 0.07);
    play(60, DAY_MS / 200, ordinary, 1);
    expect(attacks()).toEqual([]);
  });

  test('what was dismissed does not open another attack that day, and does the next', () => {
    const { watch, play, small, ordinary, fits, attacks } = shop(seed);
    play(20, 2000, small, 0.9);
    const [attack] = attacks();
    watch.adopt([{ ...attack, verdict: 'dismissed', endedAt: attack.lastSeenAt }]);
    expect(fits({ returning: false, amount: 2 })).toBeUndefined();
    play(60, 2000, small, 0.9);
    expect(attacks()).toEqual([]);
    play(250, DAY_MS / 200, ordinary, 0.07);
    play(60, 2000, () => ({ returning: false, amount: 900 }), 0.9);
    expect(attacks()).toHaveLength(1);
  });
});
