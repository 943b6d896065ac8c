// Sorts checks into classes that an action's settings cannot tell apart, wherever its thresholds are put. The engine
// then decides one check of each class. Only the summing of points is repeated here, and a test holds it to the engine.

import type { Condition } from '@/lib/engine/core/condition';
import { MAX_SCORE } from '@/lib/engine/core/decision';
import { STARTING_POINTS } from '@/lib/engine/core/learned';
import { waivedRule } from '@/lib/engine/core/waived';
import type { ActionPolicy, PolicySignal } from '@/lib/engine/policy';
import { factConditions, signalsRead } from '@/lib/engine/reads';
import { groupBy } from '@/lib/review/rollups/cell';
import type { Answers } from './answers';
import { addWhere, type Bits, both, either, without } from './bits';
import { Partition } from './partition';

export interface Classified {
  /** By row. */
  keys: Float64Array;
  /** The rows that each signal counted for. */
  hits: Map<string, Bits>;
}

/** One number holds the points that never block, above a count of the other signals against the check. */
const MILD = 128;
const SCORES = MAX_SCORE + 1;

const clamped = (points: number): number => Math.max(0, Math.min(MAX_SCORE, points));

/** What the engine reads besides conditions. */
export const ALWAYS_READ = ['list', 'waived'];

export function waivedRows(answers: Answers, id: string): Bits {
  return answers.where('waived', (waived: string[]) => waived.includes(id));
}

/** The sets of rows that tell apart the three answers to each condition, and the two lists. */
export function answerSets(answers: Answers, conditions: Condition[], among: Bits): Bits[] {
  const sets = conditions.flatMap((condition) => {
    const { yes, no } = answers.to(condition);
    return [yes, without(without(among, yes), no)];
  });
  return [...sets, ...['allow', 'block'].map((name) => answers.where('list', (list) => list === name))];
}

/** The rows at which each tier is the first to hold. */
function tiersOf(
  signal: PolicySignal,
  answers: Answers,
  among: Bits,
): { signal: PolicySignal; points: number; rows: Bits }[] {
  let left = among;
  return signal.tiers.flatMap(({ when, points }) => {
    const { yes } = answers.to(when);
    if (yes === answers.none) return [];
    const rows = both(left, yes);
    left = without(left, rows);
    return points === 0 ? [] : { signal, points, rows };
  });
}

export class Classifier {
  private readonly partition = new Partition();
  private readonly groups: PolicySignal[][];
  private readonly conditions: Condition[];
  private readonly signalsAsked: string[];

  constructor(private readonly settings: ActionPolicy) {
    this.groups = [...groupBy(settings.signals, (signal) => signal.group ?? signal).values()];
    // How a challenge is verified changes no figure.
    this.conditions = factConditions({ ...settings, signals: [], verification: [] });
    this.signalsAsked = [...new Set(settings.rules.flatMap(({ when }) => signalsRead(when)))];
  }

  classify(answers: Answers, among: Bits): Classified {
    const { size } = answers.block;
    const [sums, against] = [new Int32Array(size), new Int32Array(size)];
    const hits = new Map<string, Bits>();
    for (const group of this.groups) {
      let left = among;
      // The highest of a group counts, and of equals the first. A waiver then takes it away, and no other steps in.
      for (const { signal, points, rows } of group
        .flatMap((each) => tiersOf(each, answers, among))
        .sort((a, b) => b.points - a.points)) {
        const won = both(rows, left);
        left = without(left, won);
        const counted = points > 0 ? without(won, waivedRows(answers, signal.id)) : won;
        hits.set(signal.id, either(hits.get(signal.id) ?? answers.none, counted));
        addWhere(sums, counted, points);
        if (points > 0 && signal.id !== STARTING_POINTS)
          addWhere(against, counted, signal.neverBlocks ? points * MILD : 1);
      }
    }
    const contexts = this.partition.number(size, among, [
      ...answerSets(answers, this.conditions, among),
      ...this.signalsAsked.map((id) => hits.get(id) ?? answers.none),
      ...this.settings.rules.map(({ id }) => waivedRows(answers, waivedRule(id))),
    ]);
    const keys = new Float64Array(size);
    for (let row = 0; row < size; row++) {
      const sum = sums[row] as number;
      const packed = against[row] as number;
      const blocking = clamped(sum - Math.floor(packed / MILD));
      keys[row] =
        (((contexts[row] as number) * SCORES + clamped(sum)) * SCORES + blocking) * 2 +
        Number(packed % MILD === 1);
    }
    return { keys, hits };
  }
}
