import { isFlagged } from '@/lib/engine/decision';
import { type Cell, countOf, groupBy, total } from './cell';
import { wilson } from './wilson';

/** A smaller random sample is not scaled up: its labels count like any others. */
export const MIN_SAMPLE = { stopped: 10, through: 20 };

export type Side = 'unflagged' | 'challenge' | 'block';

/** Checks that one random sample, or none, speaks for. */
export interface Stratum {
  side: Side;
  cells: Cell[];
  /** Labelled, presumed and estimated together. */
  fraud: number;
  legit: number;
  /** Those that nothing speaks for. */
  unknown: number;
  /** The share of fraud among the checks that were estimated, which are those of this truth. */
  estimated: { truth: Cell['truth']; share: number } | null;
  /** How far below and above `fraud` the sample's 95% interval reaches. */
  reach: [number, number];
}

export function sideOf({ decision }: Cell): Side {
  return isFlagged(decision) ? (decision as Side) : 'unflagged';
}

/** The Poisson means under which at least 1, 2 or 3 hits have a chance of 5%. */
const FEW_HITS = [0.0513, 0.3554, 0.8177];

/** Wilson's bound is too high after very few hits, which is just what a small audit finds. */
function lowerBound(share: number, hits: number, size: number): number {
  const bound = wilson(share * size, size).low ?? 0;
  const mean = FEW_HITS[hits - 1];
  return mean === undefined ? bound : Math.min(bound, (share * mean) / hits);
}

function stratumOf(cells: Cell[]): Stratum {
  const first = cells[0] as Cell;
  const of = (truth: Cell['truth']): number => countOf(cells, (cell) => cell.truth === truth);
  const seen: Stratum = {
    side: sideOf(first),
    cells,
    fraud: of('fraud'),
    legit: of('legit') + of('presumed'),
    unknown: of('unknown'),
    estimated: null,
    reach: [0, 0],
  };

  const holdback = first.frame === 'holdback';
  const presuming = !holdback && first.through;
  const truth = presuming ? 'presumed' : 'unknown';
  const unseen = of(truth);
  const sample = cells.filter(({ weight }) => weight > 0);
  const size = countOf(sample);
  if (unseen === 0 || size < MIN_SAMPLE[presuming ? 'through' : 'stopped']) return seen;

  const weights = total(sample, ({ count, weight }) => count * weight);
  const share = total(sample, (cell) => (cell.truth === 'fraud' ? cell.count * cell.weight : 0)) / weights;
  // Kish's effective size: unequal weights are worth fewer checks.
  const effective = weights ** 2 / total(sample, ({ count, weight }) => count * weight ** 2);
  const frauds = countOf(sample, (cell) => cell.truth === 'fraud');
  const low = lowerBound(share, frauds, effective);
  const high = 1 - lowerBound(1 - share, size - frauds, effective);
  const pool = holdback ? countOf(cells) : unseen + size;
  const within = (fraud: number): number => Math.max(0, Math.min(unseen, fraud));
  const hidden = within(holdback ? share * pool - seen.fraud : share * unseen);
  // The pool's size, corrected for the part of it that the sample has already shown.
  const scale = Math.sqrt(pool * (pool - size));
  const reachTo = (bound: number): number => within(hidden + (bound - share) * scale) - hidden;
  return {
    ...seen,
    fraud: seen.fraud + hidden,
    legit: seen.legit + seen.unknown - hidden,
    unknown: 0,
    estimated: { truth, share: hidden / unseen },
    reach: [reachTo(low), reachTo(high)],
  };
}

export function strataOf(cells: readonly Cell[]): Stratum[] {
  const groups = groupBy(
    cells.filter(({ counted }) => counted),
    (cell) => `${sideOf(cell)} ${cell.frame} ${cell.frame !== 'holdback' && cell.through}`,
  );
  return [...groups.values()].map(stratumOf);
}

/** The share of a cell's checks that are fraud, or null where nothing tells. */
export function fraudShareOf({ estimated }: Stratum, { truth }: Cell): number | null {
  if (truth === estimated?.truth) return estimated.share;
  return truth === 'unknown' ? null : Number(truth === 'fraud');
}
