import { type Cell, countOf } from './cell';
import type { ChallengeOutcomes, CostModel } from './cost-model';

/** With fewer ended challenges of a kind than this, the cost model's guess stands in. */
const MIN_ENDED = 30;

export interface MeasuredOutcomes extends ChallengeOutcomes {
  /** Whether each figure was measured, rather than assumed. */
  measured: Record<keyof ChallengeOutcomes, boolean>;
  ended: number;
}

/** Those who walk away have no label, so they are split like the labelled ones who did not pass either. */
export function challengeOutcomesOf(cells: readonly Cell[], model: CostModel): MeasuredOutcomes {
  const ended = cells.filter(({ counted, hold }) => counted && hold !== 'none' && hold !== 'open');
  const notPassed = (truth: Cell['truth']): number =>
    countOf(ended, (cell) => cell.hold !== 'passed' && cell.truth === truth);
  const unknown = notPassed('unknown');
  const labelled = notPassed('legit') + notPassed('fraud');
  const goodShare = labelled > 0 ? notPassed('legit') / labelled : 0;

  const stopped = (truth: Cell['truth']): number =>
    countOf(ended, (cell) => !cell.through && cell.truth === truth);
  const goodLost = stopped('legit') + unknown * goodShare;
  const fraudStopped = stopped('fraud') + unknown * (1 - goodShare);
  const good = goodLost + countOf(ended, ({ through, truth }) => through && truth !== 'fraud');
  const fraud = fraudStopped + countOf(ended, ({ through, truth }) => through && truth === 'fraud');

  const splittable = labelled >= Math.min(unknown, MIN_ENDED);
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
