import { describe, expect, test } from 'vitest';
import { simulatedWorld, TRUE_RATES } from '@/testing/simulated-world';
import { ratesOf } from './rates';

// With only 100, a perfect interval would fall under 90% in one test of a hundred.
const SEEDS = Array.from({ length: 400 }, (_, index) => index + 1);
const NAMES = Object.keys(TRUE_RATES);
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
/** In how many worlds of a hundred the interval holds the truth. */
const holding = (all, name) =>
  100 *
  mean(all.map(({ [name]: { low, high } }) => Number(low <= TRUE_RATES[name] && TRUE_RATES[name] <= high)));

const SAMPLED = {
  'an audit, with disputes that are late or never come': {
    checks: 40_000,
    auditBlocked: 0.2,
    auditAllowed: 0.05,
    disputed: 0.6,
  },
  'a holdback, once its disputes are in': { checks: 40_000, holdback: 0.1, waitDays: 60 },
  'a holdback and an audit of blocks': { checks: 40_000, holdback: 0.05, auditBlocked: 0.1, waitDays: 60 },
};

describe.each(Object.entries(SAMPLED))('worlds with %s', (_, world) => {
  const all = SEEDS.map((seed) => ratesOf(simulatedWorld(seed, world)));

  test.each(NAMES)('the interval of %s holds the truth, and is no wider than the estimate varies', (name) => {
    const error = Math.sqrt(mean(all.map((rates) => (rates[name].value - TRUE_RATES[name]) ** 2)));
    const width = mean(all.map((rates) => rates[name].high - rates[name].low));
    expect(holding(all, name)).toBeGreaterThanOrEqual(90);
    expect(width / (2 * 1.96 * error)).toBeLessThan(1.15);
  });
});

test('the same labels, taken at face value, miss the truth', () => {
  const [world] = Object.values(SAMPLED);
  const naive = SEEDS.slice(0, 20).map((seed) =>
    ratesOf(
      simulatedWorld(seed, world).flatMap((cell) => (cell.truth === 'unknown' ? [] : { ...cell, weight: 0 })),
    ),
  );
  // Recall is left out: both of its counts fall short, and by chance about equally.
  for (const name of ['falsePositiveRate', 'wrongFlagShare', 'fraudInAllowed'])
    expect(holding(naive, name), name).toBeLessThan(50);
});

test.each([
  ['no random sample', { checks: 10_000, abandoned: 0.5, waitDays: 60 }],
  [
    'an audit, and challenges that nobody finishes',
    { checks: 20_000, abandoned: 0.5, auditBlocked: 0.2, waitDays: 60 },
  ],
])('with %s, the range holds the truth', (_, world) => {
  const all = SEEDS.map((seed) => ratesOf(simulatedWorld(seed, world)));
  expect(all[0].wrongFlagShare.method).toBe('range');
  for (const name of NAMES) expect(holding(all, name), name).toBeGreaterThanOrEqual(90);
});

// Width is not judged here: a sample that finds no fraud cannot tell none from a little, so its interval must be wide.
test.each([
  ['the default audit rates, which draw only dozens', { auditAllowed: 0.002, disputed: 0.6 }],
  ['nothing left for the audit of allowed checks to find', { auditAllowed: 0.01, waitDays: 60 }],
])('with %s, the intervals still hold the truth', (_, world) => {
  const all = SEEDS.map((seed) =>
    ratesOf(simulatedWorld(seed, { checks: 40_000, auditBlocked: 0.05, ...world })),
  );
  for (const name of NAMES) expect(holding(all, name), name).toBeGreaterThanOrEqual(90);
});
