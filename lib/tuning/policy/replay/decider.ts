import { evaluateAction } from '@/lib/engine/evaluate';
import type { ActionPolicy } from '@/lib/engine/policy';
import { factConditions, factsRead } from '@/lib/engine/reads';
import { factsAt } from '@/lib/tuning/policy/columns/block';
import { resultCode } from '@/lib/tuning/policy/impact/compare';
import type { Answers } from './answers';
import { type Bits, hasBit } from './bits';
import { ALWAYS_READ, Classifier } from './classes';

export function factsReadBy(settings: ActionPolicy): string[] {
  return [...new Set([...ALWAYS_READ, ...factConditions(settings).flatMap(factsRead)])];
}

/** What an action's settings decide for many checks. The engine sees the first check of each class. */
export class Decider {
  private readonly classifier: Classifier;
  private readonly facts: string[];
  private readonly decided = new Map<number, number>();

  constructor(private readonly settings: ActionPolicy) {
    this.classifier = new Classifier(settings);
    this.facts = factsReadBy(settings);
  }

  /**
   * @param results gets the `resultCode` of each row in `among`
   * @param keys the rows' classes, from a caller that classifies every block by the same signals, bands and rules
   */
  decide(
    answers: Answers,
    among: Bits,
    results: Uint8Array,
    keys: Float64Array = this.classifier.classify(answers, among).keys,
  ): void {
    for (let row = 0; row < keys.length; row++) {
      if (!hasBit(among, row)) continue;
      const key = keys[row] as number;
      let code = this.decided.get(key);
      if (code === undefined) {
        code = resultCode(evaluateAction(this.settings, factsAt(answers.block, row, this.facts)));
        this.decided.set(key, code);
      }
      results[row] = code;
    }
  }
}
