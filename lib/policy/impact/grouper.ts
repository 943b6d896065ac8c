import { DECISIONS, MAX_SCORE } from '@/lib/engine/decision';
import type { Cell } from '@/lib/metrics/cell';
import type { Volume } from '@/lib/metrics/cost-model';
import type { CheckTruth } from '@/lib/metrics/truth';

/** One check, or several alike, with the decision and score that it got at the time. */
export interface Observed extends Volume, Pick<Cell, 'decision' | 'truth' | 'frame' | 'weight'> {
  score: number;
}

/** Some checks, split by what they turned out to be. */
export interface Split {
  count: number;
  /** Plain counts, with nothing estimated. */
  labels: Record<CheckTruth, number>;
  /** These three add up to the whole. Random samples divide what they stand for between the first two. */
  fraud: Volume;
  legit: Volume;
  unknown: Volume;
}

/** A smaller sample speaks for nothing but itself. */
const MIN_SAMPLE = 10;
/** How many sampled checks at one score it takes to count as much as the rest of their frame. */
const SHRINKAGE = 5;
const FRAMES = { none: 0, audit: 1, holdback: 2 };
const TRUTH_CODES: Record<CheckTruth, number> = { fraud: 0, legit: 1, presumed: 2, unknown: 3 };

interface Sample {
  size: number;
  weight: number;
  fraudWeight: number;
}

export function noVolume(): Volume {
  return { count: 0, priced: 0, amount: 0 };
}

function addVolume(sum: Volume, { count, priced, amount }: Volume, share: number = 1): void {
  sum.count += count * share;
  sum.priced += priced * share;
  sum.amount += amount * share;
}

const frameOf = ({ decision, frame }: Observed): number => DECISIONS.indexOf(decision) * 3 + FRAMES[frame];
const stratumOf = (seen: Observed): number => frameOf(seen) * (MAX_SCORE + 1) + seen.score;

function addSample(samples: Map<number, Sample>, key: number, { count, weight, truth }: Observed): void {
  const sample = samples.get(key) ?? { size: 0, weight: 0, fraudWeight: 0 };
  sample.size += count;
  sample.weight += count * weight;
  if (truth === 'fraud') sample.fraudWeight += count * weight;
  samples.set(key, sample);
}

/**
 * Sorts checks into groups. What a check counts as depends only on how it was scored and sampled at the time, never
 * on its group, so the sliders, a backtest and a shadow run give the same totals for the same checks.
 */
export class Grouper<Head> {
  private readonly groups = new Map<string, { head: Head; cells: Map<number, Observed> }>();
  private readonly byFrame = new Map<number, Sample>();
  private readonly byScore = new Map<number, Sample>();

  get size(): number {
    return this.groups.size;
  }

  add(key: string, head: () => Head, seen: Observed): void {
    let group = this.groups.get(key);
    if (!group) {
      group = { head: head(), cells: new Map() };
      this.groups.set(key, group);
    }
    const { decision, score, truth, frame, weight, count, priced, amount } = seen;
    const cellKey = (stratumOf(seen) * 4 + TRUTH_CODES[truth]) * 2 + Number(weight > 0);
    const cell = group.cells.get(cellKey);
    if (cell) addVolume(cell, seen);
    else group.cells.set(cellKey, { decision, score, truth, frame, weight, count, priced, amount });
    if (weight === 0) return;
    addSample(this.byFrame, frameOf(seen), seen);
    addSample(this.byScore, stratumOf(seen), seen);
  }

  /** Null where nothing is known. A ratio, because raw weights could put more fraud in a group than it has checks. */
  private fraudShare(cell: Observed): number | null {
    const { truth, frame, weight } = cell;
    const labelled = truth === 'fraud' || truth === 'legit';
    const sample = this.byFrame.get(frameOf(cell));
    const standsForItself = weight > 0 || (labelled && frame !== 'holdback');
    if (standsForItself || !sample || sample.size < MIN_SAMPLE)
      return truth === 'unknown' ? null : Number(truth === 'fraud');
    const overall = sample.fraudWeight / sample.weight;
    const near = this.byScore.get(stratumOf(cell));
    if (!near) return overall;
    return ((near.size * near.fraudWeight) / near.weight + SHRINKAGE * overall) / (near.size + SHRINKAGE);
  }

  finish(): (Head & Split)[] {
    return [...this.groups.values()].map(({ head, cells }) => {
      const labels = { fraud: 0, legit: 0, presumed: 0, unknown: 0 };
      const split: Split = { count: 0, labels, fraud: noVolume(), legit: noVolume(), unknown: noVolume() };
      for (const cell of cells.values()) {
        split.count += cell.count;
        labels[cell.truth] += cell.count;
        const share = this.fraudShare(cell);
        addVolume(share === null ? split.unknown : split.fraud, cell, share ?? 1);
        if (share !== null) addVolume(split.legit, cell, 1 - share);
      }
      return { ...head, ...split };
    });
  }
}
