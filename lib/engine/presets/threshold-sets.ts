import type { ActionPolicy, Thresholds } from '@/lib/engine/policy';

export interface ThresholdSet {
  title: string;
  challenge: number;
  block: number;
}

/** For policies on the 0 to 100 scale. */
export const THRESHOLD_SETS = {
  'high-value': { title: 'High-value payments', challenge: 30, block: 60 },
  content: { title: 'Content site', challenge: 50, block: 80 },
  signup: { title: 'Signup', challenge: 40, block: 70 },
  regulated: { title: 'Regulated industry', challenge: 20, block: 50 },
} satisfies Record<string, ThresholdSet>;

/** The lower of two thresholds, where null is off. */
function lower(a: number | null, b: number | null): number | null {
  return a === null || b === null ? (a ?? b) : Math.min(a, b);
}

/** Sets challenge and block, and lowers monitor where it would no longer fit beneath them. */
export function withCutoffs(
  { monitor }: Thresholds,
  challenge: number | null,
  block: number | null,
): Thresholds {
  return { monitor: monitor && lower(monitor, lower(challenge, block)), challenge, block };
}

/** A band that was stricter than the action's own thresholds never ends up milder than them. */
export function applyThresholdSet(settings: ActionPolicy, { challenge, block }: ThresholdSet): ActionPolicy {
  const own = settings.thresholds;
  const follow = (band: Thresholds): Thresholds =>
    lower(band.challenge, own.challenge) === band.challenge && lower(band.block, own.block) === band.block
      ? withCutoffs(band, lower(band.challenge, challenge), lower(band.block, block))
      : band;
  return {
    ...settings,
    thresholds: withCutoffs(own, challenge, block),
    bands: settings.bands.map((band) => ({ ...band, thresholds: follow(band.thresholds) })),
  };
}
