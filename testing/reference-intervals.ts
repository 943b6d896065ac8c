// A yardstick for the width of the metrics' intervals. It shares no code with them, and is too slow for a page.
import { gamma } from './distributions';
import { seededRandom } from './random';
import { ratesFrom } from './simulated-world';

/** The 10th of these from either end is a 2.5% point. */
const DRAWS = 399;

/** One decision's checks: those whose kind is known, and a pool for which the `sample` speaks, if there is one. */
function countsOf(cells) {
  const sample = cells.filter(({ weight }) => weight > 0);
  const counts = {
    fraud: 0,
    legit: 0,
    pool: 0,
    sample,
    heaviest: Math.max(...sample.map(({ weight }) => weight)),
  };
  for (const { count, truth, weight, frame } of cells) {
    const unseen = truth === 'unknown' || (truth === 'presumed' && sample.length > 0);
    counts[unseen || weight > 0 || frame === 'holdback' ? 'pool' : truth === 'fraud' ? 'fraud' : 'legit'] +=
      count;
  }
  return counts;
}

/**
 * A sample's share of fraud, with one more check of the heaviest weight that is fraud half of the time. With equal
 * weights, the quantiles of this are the exact mid-P binomial bounds.
 */
function drawShare(random, { sample, heaviest }) {
  let all = heaviest * gamma(random, 1);
  let fraud = random() < 0.5 ? all : 0;
  for (const { count, truth, weight } of sample) {
    const amount = weight * gamma(random, count);
    all += amount;
    if (truth === 'fraud') fraud += amount;
  }
  return fraud / all;
}

/** The amounts of each kind. A pool with no sample gives two: all of it legitimate, and all of it fraud. */
function drawAmounts(random, counts) {
  const [fraud, legit, pool] = [counts.fraud, counts.legit, counts.pool].map((count) => gamma(random, count));
  const shares = counts.sample.length > 0 ? [drawShare(random, counts)] : pool > 0 ? [0, 1] : [0];
  return shares.map((share) => ({ fraud: fraud + share * pool, legit: legit + (1 - share) * pool }));
}

/** The 95% interval of each rate, from simulating every count and sample at once. */
export function referenceIntervals(seed, cells) {
  const random = seededRandom(~seed);
  const counts = ['allow', 'challenge', 'block'].map((name) =>
    countsOf(cells.filter(({ decision }) => decision === name)),
  );
  const draws = Array.from({ length: DRAWS }, () => {
    const [allows, challenges, blocks] = counts.map((each) => drawAmounts(random, each));
    const cases = [];
    for (const allow of allows)
      for (const challenge of challenges)
        for (const block of blocks) cases.push(ratesFrom({ allow, challenge, block }));
    return cases;
  });
  const intervalOf = (name) => {
    const [lows, highs] = [new Float64Array(DRAWS).fill(1), new Float64Array(DRAWS)];
    draws.forEach((cases, index) => {
      for (const { [name]: rate } of cases) {
        lows[index] = Math.min(lows[index], rate);
        highs[index] = Math.max(highs[index], rate);
      }
    });
    return { low: lows.sort()[9], high: highs.sort().at(-10) };
  };
  return Object.fromEntries(Object.keys(draws[0][0]).map((name) => [name, intervalOf(name)]));
}
