// Groups checks for the studio's sliders.
import type { Condition } from '@/lib/engine/core/condition';
import type { Facts } from '@/lib/engine/facts/registry';
import type { ActionPolicy } from '@/lib/engine/policy';
import { factsRead } from '@/lib/engine/reads';
import { Refusal } from '@/lib/http/refusal';
import { factsAt } from '@/lib/tuning/policy/columns/block';
import { valueOfCode } from '@/lib/tuning/policy/columns/column';
import { readBlocks, STOP } from '@/lib/tuning/policy/columns/read';
import type { Selection } from '@/lib/tuning/policy/columns/selection';
import { RESULTS } from '@/lib/tuning/policy/impact/compare';
import { Grouper } from '@/lib/tuning/policy/impact/grouper';
import { basisOf, conditionsOf, type Grouping, type Hits } from '@/lib/tuning/policy/impact/patterns';
import { Answers } from './answers';
import { type Bits, bitsOf, both, countBits } from './bits';
import { ALWAYS_READ, answerSets, Classifier } from './classes';
import { Decider } from './decider';
import { Observations, type Observer, type Pace } from './observations';
import { Partition } from './partition';

export interface PatternsRequest {
  selection: Selection;
  /** From `conditionKeys`. */
  conditions: string[];
  draft: ActionPolicy;
  live: ActionPolicy;
}

/** Up to this many patterns are kept apart. More would make a slider lag. */
const MOST_PATTERNS = 4000;
const MOST_GROUPS = 20_000;
/** Classes are cut into about this many groups. Fraud is rare and matters most, so its groups start small and grow. */
const SAMPLE = { others: 1500, fraudAlone: 200 };

type Groups = Grouper<{ facts: Facts }>;

interface Batch {
  answers: Answers;
  among: Bits;
  observer: Observer;
  factsOf: (row: number) => Facts;
}

/** Checks that answer every condition alike, which no points or thresholds can part. */
export class ByAnswers {
  readonly groups: Groups = new Grouper();
  private readonly partition = new Partition();

  constructor(private readonly conditions: Condition[]) {}

  /** @returns whether the patterns are still few enough */
  add({ answers, among, observer, factsOf }: Batch): boolean {
    const { block } = answers;
    const numbers = this.partition.number(block.size, among, answerSets(answers, this.conditions, among));
    // Giving up before any pattern is made spares copying the facts of thousands.
    if (this.groups.size === 0 && new Set(numbers).size > MOST_PATTERNS + 1) return false;
    const waived = block.columns.get('waived');
    for (const row of block.rows) {
      const code = waived?.codes[row];
      const number = numbers[row] as number;
      const key = waived && code ? `${number} ${valueOfCode(waived, code)}` : number;
      this.groups.addCheck(key, () => ({ facts: factsOf(row) }), observer.seen(row), observer.amount(row));
      if (this.groups.size > MOST_PATTERNS) return false;
    }
    return true;
  }
}

/**
 * Checks of one class under the draft and one result under the live policy, which no threshold can part. Each class is
 * cut into groups with a check of their own, so that together they are also a stratified sample for other points.
 */
class ByScore {
  readonly groups: Groups = new Grouper();
  readonly signals = new Map<string, Hits>();
  private readonly draft: Classifier;
  private readonly live: Decider;
  private readonly filling = new Map<number, { key: number; room: number }>();
  private readonly sameBasis: boolean;
  private frauds = 0;

  constructor(
    { draft, live }: PatternsRequest,
    private readonly total: number,
  ) {
    this.draft = new Classifier(draft);
    this.live = new Decider(live);
    this.sameBasis = basisOf(draft) === basisOf(live);
  }

  /** @returns whether the groups are still few enough */
  add({ answers, among, observer, factsOf }: Batch): boolean {
    const { block } = answers;
    const { keys, hits } = this.draft.classify(answers, among);
    const results = new Uint8Array(block.size);
    this.live.decide(answers, among, results, this.sameBasis ? keys : undefined);
    const frauds: number[] = [];
    for (const row of block.rows) {
      const seen = observer.seen(row);
      const isFraud = seen.truth === 'fraud';
      if (isFraud) frauds.push(row);
      const key = ((keys[row] as number) * RESULTS.length + (results[row] as number)) * 2 + Number(isFraud);
      let group = this.filling.get(key);
      if (!group?.room) {
        const room = isFraud ? (this.frauds + frauds.length) / SAMPLE.fraudAlone : this.total / SAMPLE.others;
        group = { key: this.groups.size, room: Math.ceil(room) };
        this.filling.set(key, group);
      }
      group.room--;
      this.groups.addCheck(group.key, () => ({ facts: factsOf(row) }), seen, observer.amount(row));
    }
    this.frauds += frauds.length;
    const fraud = bitsOf(frauds, block.size);
    for (const [id, rows] of hits) {
      const sum = this.signals.get(id) ?? { count: 0, fraud: 0 };
      this.signals.set(id, {
        count: sum.count + countBits(rows),
        fraud: sum.fraud + countBits(both(rows, fraud)),
      });
    }
    return this.groups.size <= MOST_GROUPS;
  }
}

/** @param total about how many checks there are */
export async function findPatterns(request: PatternsRequest, total: number, pace: Pace): Promise<Grouping> {
  const conditions = conditionsOf(request.conditions);
  const facts = [...new Set([...ALWAYS_READ, ...conditions.flatMap(factsRead)])];
  let reported = 0;
  /** @returns the days that the checks cover, or null if `add` gave up */
  const pass = async (add: (batch: Batch) => boolean): Promise<number | null> => {
    const observations = new Observations();
    let read = 0;
    const whole = await readBlocks(
      { selection: request.selection, facts, size: pace.batchSize },
      async (block) => {
        const among = bitsOf(block.rows, block.size);
        const factsOf = (row: number): Facts => factsAt(block, row, facts);
        if (!add({ answers: new Answers(block), among, observer: observations.of(block), factsOf }))
          return STOP;
        read += block.rows.length;
        await pace.onProgress?.(Math.max(0, read - reported));
        reported = Math.max(read, reported);
        return undefined;
      },
    );
    return whole ? observations.days : null;
  };

  // Patterns that are too many show it early, so starting again costs less than doing both at once.
  const byAnswers = new ByAnswers(conditions);
  const allDays = await pass((batch) => byAnswers.add(batch));
  if (allDays !== null) return { patterns: byAnswers.groups.finish(), days: allDays };

  const byScore = new ByScore(request, Math.max(1, total));
  const days = await pass((batch) => byScore.add(batch));
  if (days === null)
    throw new Refusal(
      422,
      'The rules tell these checks apart in too many ways to estimate at once. Pick a shorter period, or run a backtest.',
    );
  const signals = [...byScore.signals].filter(([, { count }]) => count > 0);
  return { patterns: byScore.groups.finish(), days, exactFor: { basis: basisOf(request.draft), signals } };
}
