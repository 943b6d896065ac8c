// Exact draws, each from a source of uniform numbers such as `seededRandom`.

function normal(random) {
  return Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** Marsaglia and Tsang's method, for a shape of 1 or more. A shape of 0 gives 0. */
export function gamma(random, shape) {
  if (shape === 0) return 0;
  const centre = shape - 1 / 3;
  for (;;) {
    const z = normal(random);
    const root = 1 + z / Math.sqrt(9 * centre);
    const cube = root * root * root;
    if (cube > 0 && Math.log(random()) < (z * z) / 2 + centre * (1 - cube + Math.log(cube)))
      return centre * cube;
  }
}

function beta(random, a, b) {
  const first = gamma(random, a);
  return first / (first + gamma(random, b));
}

/** Many trials are cut down by drawing the one at the expected rank, which has a beta distribution. */
export function binomial(random, trials, chance) {
  if (chance <= 0) return 0;
  if (chance > 0.5) return trials - binomial(random, trials, 1 - chance);
  if (trials * chance > 8) {
    const rank = Math.ceil(trials * chance);
    const pivot = beta(random, rank, trials + 1 - rank);
    return pivot < chance
      ? rank + binomial(random, trials - rank, (chance - pivot) / (1 - pivot))
      : binomial(random, rank - 1, chance / pivot);
  }
  // Few hits are counted by the geometric gaps between them.
  const scale = Math.log1p(-chance);
  for (let hits = 0, used = 0; ; hits++) {
    used += 1 + Math.floor(Math.log(1 - random()) / scale);
    if (used > trials) return hits;
  }
}
