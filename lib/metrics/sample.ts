import { type Cell, countOf, total } from './cell';
import { wilson } from './wilson';

/** What a random sample says of the share of fraud, with its 95% interval. */
export interface Sample {
  size: number;
  share: number;
  low: number;
  high: number;
}

/** The Poisson means under which at least 1, 2 or 3 hits have a chance of 5%. */
const FEW_HITS = [0.0513, 0.3554, 0.8177];

/** Wilson's bound is too high after very few hits, which is just what a small audit finds. */
function lowerBound(share: number, hits: number, size: number): number {
  const bound = wilson(share * size, size).low ?? 0;
  const mean = FEW_HITS[hits - 1];
  return mean === undefined ? bound : Math.min(bound, (share * mean) / hits);
}

export function sampleOf(cells: readonly Cell[]): Sample {
  const drawn = cells.filter(({ weight }) => weight > 0);
  const size = countOf(drawn);
  if (size === 0) return { size, share: 0, low: 0, high: 1 };
  const weigh = (some: Cell[], power: number): number =>
    total(some, ({ count, weight }) => count * weight ** power);
  const fraud = drawn.filter(({ truth }) => truth === 'fraud');
  const share = weigh(fraud, 1) / weigh(drawn, 1);
  // Kish's effective size: unequal weights are worth fewer checks.
  const effective = weigh(drawn, 1) ** 2 / weigh(drawn, 2);
  return {
    size,
    share,
    low: lowerBound(share, countOf(fraud), effective),
    high: 1 - lowerBound(1 - share, size - countOf(fraud), effective),
  };
}
