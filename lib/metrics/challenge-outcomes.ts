import { type Cell, countOf } from './cell';
import type { ChallengeOutcomes, CostModel } from './cost-model';

/** With fewer ended challenges of a kind than this, the cost model's guess stands in. */
const MIN_ENDED = 30;

export interface MeasuredOutcomes extends ChallengeOutcomes {
  /** Whether each figure was measured, rather than assumed. */
  measured: Record<keyof ChallengeOutcomes, boolean>;
  ended: number;
}

function endedOf(cells: readonly Cell[]): Cell[] {
  return cells.filter(({ counted, hold }) => counted && hold !== 'none' && hold !== 'open');
}

/**
 * The share of good customers among those who walked away from a challenge. They have no label, so they are split like
 * the labelled ones who did not pass either. Null while those are too few.
 */
export function goodShareOfWalkAways(cells: readonly Cell[]): number | null {
  const notPassed = (truth: Cell['truth']): number =>
    countOf(endedOf(cells), (cell) => cell.hold !== 'passed' && cell.truth === truth);
  const labelled = notPassed('legit') + notPassed('fraud');
  return labelled < Math.min(notPassed('unknown'), MIN_ENDED) ? null : notPassed('legit') / (labelled || 1);
}

export function challengeOutcomesOf(cells: readonly Cell[], model: CostModel): MeasuredOutcomes {
  const ended = endedOf(cells);
  const unknown = countOf(ended, ({ truth }) => truth === 'unknown');
  const split = goodShareOfWalkAways(cells);
  const goodShare = split ?? 0;

  const stopped = (truth: Cell['truth']): number =>
    countOf(ended, (cell) => !cell.through && cell.truth === truth);
  const goodLost = stopped('legit') + unknown * goodShare;
  const fraudStopped = stopped('fraud') + unknown * (1 - goodShare);
  const good = goodLost + countOf(ended, ({ through, truth }) => through && truth !== 'fraud');
  const fraud = fraudStopped + countOf(ended, ({ through, truth }) => through && truth === 'fraud');

  const splittable = split !== null;
  const measured = {
    goodGiveUp: splittable && good >= MIN_ENDED,
    fraudFails: splittable && fraud >= MIN_ENDED,
  };
  return {
    goodGiveUp: measured.goodGiveUp ? goodLost / good : model.assumedGiveUp,
    fraudFails: measured.fraudFails ? fraudStopped / fraud : model.assumedFraudFails,
    measured,
    ended: countOf(ended),
  };
}
