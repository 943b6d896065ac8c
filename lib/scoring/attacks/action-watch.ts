import { v5 as uuidFrom } from 'uuid';
import type { AttackKind, AttackOrigin } from '@/lib/platform/db/generated/client';
import { DAY_MS, SECOND_MS } from '@/lib/platform/runtime/durations';
import { isNarrow, widen } from './find-pattern';
import { type Fit, Ongoing } from './ongoing';
import { matches } from './pattern';
import { Recent } from './recent';
import type { AttackRecord } from './record';
import { Runs } from './runs';
import type { Seen } from './seen';
import { SHORTEST_SERIES, type Suspicion, suspectRun, suspectSeries, wentWrong } from './suspicion';

/** Once an attack is on, a second narrow pattern needs only this share of the evidence. */
const WIDENING = 0.55;
/** An attack brings traffic of its own. An outage only makes the usual traffic fail. */
const LEAST_EXCESS = 0.3;
export const DISMISSED_MS = DAY_MS;
const SAVE_EVERY_MS = 30 * SECOND_MS;

export interface Surroundings {
  action: string;
  origin: AttackOrigin;
  /** @param earlier checks that turn out to have been part of it */
  changed(attack: AttackRecord, earlier?: string[]): void;
  /** While it is only reading the log, to learn what is usual. */
  isLearning(): boolean;
}

/** Compares one action with its own baseline. */
export class ActionWatch {
  readonly recent = new Recent();
  readonly ongoing = new Map<AttackKind, Ongoing>();
  dismissed: AttackRecord[] = [];
  private readonly runs = new Map<AttackKind, Runs>();
  private savedAt = 0;

  constructor(private readonly around: Surroundings) {}

  fit(check: Pick<Seen, 'stranger' | 'traits' | 'amount'>, at: number): Fit | undefined {
    for (const attack of this.ongoing.values())
      if (attack.fits(check)) return attack.fit(this.recent.checks, at);
    return undefined;
  }

  /** @param inSeries how many of its numbered series have signed up in a day */
  see(check: Seen, inSeries: number): void {
    this.recent.add(check);
    for (const attack of this.ongoing.values()) {
      const { record } = attack;
      if (check.attackId !== record.id && (check.attackId !== undefined || !attack.fits(check))) continue;
      check.attackId = record.id;
      if (check.at > Number(record.lastSeenAt)) record.lastSeenAt = new Date(check.at);
      if (check.at - this.savedAt < SAVE_EVERY_MS) continue;
      this.savedAt = check.at;
      this.around.changed(record);
    }
    if (this.around.action !== 'signup' || !this.isCounted(check)) return;
    const { series } = check.traits;
    const suspicion = series && inSeries >= SHORTEST_SERIES && suspectSeries(series, this.recent, check.at);
    if (suspicion && this.act('signup_farm', suspicion, check.at)) return;
    this.weigh('signup_farm', check, check.at);
  }

  outcome(kind: AttackKind, id: string, failed: boolean, at: number): void {
    const check = this.recent.get(id);
    if (!check || check.failed !== undefined) return;
    const first = this.recent.isFirstOutcome(check);
    if (first || !failed) check.failed = failed;
    if (first && this.isCounted(check)) this.weigh(kind, check, at);
    const attack = first && failed ? this.ongoing.get(kind) : undefined;
    if (attack && attack.record.id === check.attackId && attack.noteFailure(this.recent.checks))
      this.around.changed(attack.record);
  }

  /** Ends the attacks whose traffic has stopped, or with `all` every one. */
  review(at: number, all: boolean = false): void {
    for (const [kind, attack] of this.ongoing) {
      if (!all && !attack.isOver(this.recent.checks, at)) continue;
      const { record, quietMs } = attack;
      record.endedAt = new Date(
        Math.max(Number(record.detectedAt), Math.min(at, Number(record.lastSeenAt) + quietMs)),
      );
      this.ongoing.delete(kind);
      this.around.changed(record);
    }
  }

  private isCounted(check: Seen): boolean {
    if (!check.stranger || check.attackId !== undefined) return false;
    return !this.dismissed.some(
      ({ patterns, endedAt }) =>
        check.at < Number(endedAt) + DISMISSED_MS && patterns.some((pattern) => matches(pattern, check)),
    );
  }

  /** A busier shop gives chance more tries, so it needs more evidence for as few false alarms. */
  private get needed(): number {
    return Math.min(19, Math.max(12, 8 + Math.log(this.recent.perDay)));
  }

  private weigh(kind: AttackKind, check: Seen, at: number): void {
    const runs = this.runs.get(kind) ?? new Runs(kind);
    this.runs.set(kind, runs);
    const run = runs.add(check, wentWrong(kind, check) as boolean, at);
    const attack = this.ongoing.get(kind);
    const { needed } = this;
    if (!run || run.score < (attack ? WIDENING : 1) * needed) return;
    const suspicion = !this.around.isLearning() && suspectRun(kind, run, runs, this.recent, attack?.before);
    if (!suspicion || this.act(kind, suspicion, at)) runs.clear();
    else if (run.score > 3 * needed) runs.end(run, true);
  }

  /** @returns whether it opened or widened an attack */
  private act(kind: AttackKind, suspicion: Suspicion, at: number): boolean {
    const { pattern, members, evidence } = suspicion;
    const known = this.ongoing.get(kind);
    if (this.around.isLearning() || evidence < (known && isNarrow(pattern) ? WIDENING : 1) * this.needed)
      return false;
    const attack = known ?? this.open(kind, suspicion, at);
    const { record } = attack;
    if (known) {
      const ordinary = known.before.filter(({ stranger }) => stranger);
      record.patterns = widen(record.patterns, pattern, ordinary);
      record.startedAt = new Date(Math.min(Number(record.startedAt), (members[0] as Seen).at));
      known.compare();
    }
    for (const check of members) check.attackId = record.id;
    if (!known && attack.excess(this.recent.checks, at) < LEAST_EXCESS) {
      for (const check of members) check.attackId = undefined;
      return false;
    }
    this.ongoing.set(kind, attack);
    this.around.changed(
      record,
      members.map(({ id }) => id),
    );
    return true;
  }

  private open(kind: AttackKind, { pattern, finding, members }: Suspicion, at: number): Ongoing {
    const [first, last] = [members[0], members.at(-1)] as [Seen, Seen];
    const record: AttackRecord = {
      // The same checks make the same attack, on another instance or in a file that is imported again.
      id: uuidFrom(`${kind} ${first.id}`, uuidFrom.URL),
      kind,
      action: this.around.action,
      origin: this.around.origin,
      startedAt: new Date(first.at),
      detectedAt: new Date(Math.max(at, last.at)),
      lastSeenAt: new Date(last.at),
      endedAt: null,
      patterns: [pattern],
      finding,
      verdict: null,
      decidedBy: null,
      decidedAt: null,
    };
    return new Ongoing(record, this.recent.ordinaryBefore(first.at));
  }
}
