import { HOUR_MS, MINUTE_MS } from '@/lib/platform/runtime/durations';
import { findPattern, isBlank, isNarrow, THIN_BASELINE } from './find-pattern';
import { matches } from './pattern';
import type { AttackRecord } from './record';
import type { Seen } from './seen';

/** How sure it is that a fitting check belongs to the attack. */
export interface Fit {
  attack: AttackRecord;
  percent: number;
  ordinaryPercent: number | undefined;
}

interface Tally {
  fitting: number;
  succeeded: number;
  expected: number;
}

/** A broad pattern is drawn again at this many failures, and whenever they have doubled. */
const FIRST_REDRAW = 16;
const LARGEST_SAMPLE = 128;

function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value));
}

/** An attack in progress. Held attempts never reach the bank, so it is followed by its fitting traffic, not its declines. */
export class Ongoing {
  /** The time between its checks, when it was detected. */
  private readonly gapMs: number;
  private usual = { perMs: 0, perOther: 0, share: undefined as number | undefined };
  private measured = { at: 0, uses: 0, percent: 0 };
  private reviewedAt = 0;
  private failures = { count: 0, redrawAt: FIRST_REDRAW };

  /** @param before the action's ordinary checks, from before the attack */
  constructor(
    readonly record: AttackRecord,
    readonly before: Seen[],
  ) {
    this.gapMs = Math.max(1, (Number(record.detectedAt) - Number(record.startedAt)) / record.finding.of);
    this.compare();
  }

  fits(check: Pick<Seen, 'stranger' | 'traits' | 'amount'>): boolean {
    return check.stranger && this.record.patterns.some((pattern) => matches(pattern, check));
  }

  /** Call it whenever the patterns change. */
  compare(): void {
    const { before, record } = this;
    const fitting = before.filter((check) => this.fits(check)).length;
    const strangers = before.filter(({ stranger }) => stranger).length;
    const others = before.length - fitting;
    const spanMs = Math.max(HOUR_MS, Number(record.startedAt) - (before[0]?.at ?? 0));
    this.usual = {
      perMs: fitting / spanMs,
      perOther: others >= THIN_BASELINE ? fitting / others : 0,
      share: strangers >= THIN_BASELINE ? fitting / strangers : undefined,
    };
    this.measured.at = 0;
  }

  /**
   * At a busy shop the first few failures are mixed with ordinary ones, and may seem to share nothing.
   * @returns whether this failure of one of its checks led to a narrower pattern
   */
  noteFailure(recent: Seen[]): boolean {
    const { record, failures } = this;
    const [pattern, another] = record.patterns;
    if (!pattern?.ordinaryShare || another || isNarrow(pattern) || ++failures.count < failures.redrawAt)
      return false;
    failures.redrawAt *= 2;
    const members = recent.filter(({ attackId }) => attackId === record.id);
    const sample = members.filter(({ failed }) => failed).slice(-LARGEST_SAMPLE);
    if (sample.length < FIRST_REDRAW) return false;
    const next = findPattern(
      sample,
      this.before.filter(({ stranger }) => stranger),
    );
    const covered = sample.filter((check) => matches(next, check)).length / sample.length;
    if ((next.ordinaryShare ?? 1) > pattern.ordinaryShare / 2 || covered < 0.7) return false;
    record.patterns = [next];
    for (const check of members) if (!this.fits(check)) check.attackId = undefined;
    this.compare();
    return true;
  }

  /** Long enough to hold many of the attack's checks, and to tell them from ordinary ones. */
  get quietMs(): number {
    const noise = 16 * this.usual.perMs * this.gapMs ** 2;
    return clamp(Math.max(15 * this.gapMs, noise), 30 * MINUTE_MS, 8 * HOUR_MS);
  }

  /** The share of the fitting checks since its start that ordinary traffic does not explain. */
  excess(recent: Seen[], at: number): number {
    const { fitting, expected } = this.tally(recent, at, Infinity);
    // Failures that share nothing may be the bank's, so only traffic well beyond chance tells the two apart.
    const chance = this.record.patterns.some(isBlank) ? 2 * Math.sqrt(expected) : 0;
    return fitting && 1 - (expected + chance) / fitting;
  }

  fit(recent: Seen[], at: number): Fit {
    const { measured, record, usual } = this;
    if (at - measured.at > Math.max(this.gapMs, 5000) || ++measured.uses > (measured.percent < 80 ? 2 : 50)) {
      // A broad pattern holds good newcomers too, so it must let go soon after the attack stops.
      const brief = clamp(15 * this.gapMs, 2 * MINUTE_MS, this.quietMs);
      const { fitting, expected } = this.tally(
        recent,
        at,
        record.patterns.every(isNarrow) ? this.quietMs : brief,
      );
      const percent = fitting < 3 ? 0 : Math.max(0, Math.round(100 * (1 - expected / fitting)));
      this.measured = { at, uses: 0, percent };
    }
    const ordinaryPercent = usual.share === undefined ? undefined : Math.round(100 * usual.share);
    return { attack: record, percent: this.measured.percent, ordinaryPercent };
  }

  isOver(recent: Seen[], at: number): boolean {
    const { quietMs } = this;
    if (at - this.reviewedAt < MINUTE_MS || at - Number(this.record.detectedAt) < quietMs) return false;
    this.reviewedAt = at;
    const { fitting, succeeded, expected } = this.tally(recent, at, quietMs);
    if (succeeded > 0.7 * fitting) return true;
    const quarter = quietMs / this.gapMs / 4;
    const beyondChance = 2 + expected / 2 + 2 * Math.sqrt(expected);
    const comparable = this.usual.share !== undefined || this.record.patterns.every(isNarrow);
    return fitting - expected < (comparable ? Math.min(quarter, beyondChance) : quarter);
  }

  private tally(recent: Seen[], at: number, windowMs: number): Tally {
    const from = Math.max(at - windowMs, Number(this.record.startedAt));
    let [fitting, succeeded, others] = [0, 0, 0];
    for (let index = recent.length - 1; index >= 0; index--) {
      const check = recent[index] as Seen;
      if (check.at < from) break;
      if (check.attackId !== this.record.id) others++;
      else fitting++;
      if (check.attackId === this.record.id && check.failed === false && this.record.kind !== 'signup_farm')
        succeeded++;
    }
    // The rest of the traffic tells a busy hour from a quiet one.
    const { perMs, perOther } = this.usual;
    const byTime = perMs * (at - from);
    return { fitting, succeeded, expected: perOther ? Math.max(perOther * others, byTime / 2) : byTime };
  }
}
