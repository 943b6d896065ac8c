import { cell } from './cells';
import { seededRandom } from './random';

const DAYS = 90;
const FRAUD = 0.04;
/** The chance of a challenge and of a block. */
const FLAGS = { fraud: [0.2, 0.5], legit: [0.02, 0.006] };

const flaggedFraud = FRAUD * (FLAGS.fraud[0] + FLAGS.fraud[1]);
const flaggedLegit = (1 - FRAUD) * (FLAGS.legit[0] + FLAGS.legit[1]);

/** The rates that every world is drawn from. */
export const TRUE_RATES = {
  falsePositiveRate: flaggedLegit / (1 - FRAUD),
  wrongFlagShare: flaggedLegit / (flaggedLegit + flaggedFraud),
  recall: flaggedFraud / FRAUD,
  fraudInAllowed: (FRAUD - flaggedFraud) / (1 - flaggedFraud - flaggedLegit),
};

/**
 * 90 days of checks, as the metrics would see them `waitDays` after the last. Disputes come 5 to 60 days late, and only
 * for the `disputed` share of fraud. Reviews are biased: good customers appeal far more often, and staff hunt for fraud.
 */
export function simulatedWorld(seed, world) {
  const {
    checks,
    auditBlocked = 0,
    auditAllowed = 0,
    holdback = 0,
    disputed = 1,
    waitDays = 0,
    abandoned = 0,
  } = world;
  const random = seededRandom(seed);
  const cells = new Map();
  const quiet = cell(0, 'allow', 'presumed', { frame: auditAllowed > 0 ? 'audit' : 'none' });
  for (let index = 0; index < checks; index++) {
    const fraud = random() < FRAUD;
    const kind = fraud ? 'fraud' : 'legit';
    const challenge = fraud ? FLAGS.fraud[0] : FLAGS.legit[0];
    const block = fraud ? FLAGS.fraud[1] : FLAGS.legit[1];
    const draw = random();
    const decision = draw < challenge ? 'challenge' : draw < challenge + block ? 'block' : 'allow';
    const eligible = decision === 'block' && holdback > 0;
    const heldBack = eligible && random() < holdback;
    const reviewed = decision === 'challenge' && random() >= abandoned * (fraud ? 1 : 0.3);
    const through = decision === 'allow' || heldBack || (reviewed && !fraud);

    const dispute = fraud && through && random() < disputed && 5 + 55 * random() < waitDays + DAYS * random();
    const appeal = decision === 'block' && !through && random() < (fraud ? 0.01 : 0.3);
    const volunteered = dispute || appeal || reviewed || random() < (fraud ? 0.1 : 0.001);
    // The rate is halved half-way, and a fifth of the samples are never looked at.
    const rate =
      (decision === 'allow' ? auditAllowed : decision === 'block' ? auditBlocked : 0) *
      (index < checks / 2 ? 1 : 0.5);
    const audited = rate > 0 && random() < rate * 0.8;

    const frame = eligible ? 'holdback' : rate > 0 ? 'audit' : 'none';
    const drawn = eligible ? heldBack || audited : audited && !volunteered;
    const weight = drawn ? 1 / (eligible ? holdback + (1 - holdback) * rate : rate) : 0;
    const truth = volunteered || audited ? kind : through ? 'presumed' : 'unknown';
    if (decision === 'allow' && truth === 'presumed') {
      quiet.count++;
      continue;
    }
    const key = `${decision}${truth}${through}${weight}`;
    if (!cells.has(key)) cells.set(key, cell(0, decision, truth, { through, frame, weight }));
    cells.get(key).count++;
  }
  return [quiet, ...cells.values()];
}
