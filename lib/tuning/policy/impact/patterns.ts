import type { Condition } from '@/lib/engine/core/condition';
import type { Facts } from '@/lib/engine/facts/registry';
import { SIGNALS } from '@/lib/engine/facts/registry';
import type { ActionPolicy } from '@/lib/engine/policy';
import { factConditions } from '@/lib/engine/reads';
import { canonical, canonicalPart } from '@/lib/tuning/policy/canonical';
import type { Split } from './grouper';

/**
 * Checks that answer every one of a set of conditions alike, with the facts of one of them. The engine cannot tell
 * them apart under any policy that asks only those conditions, so scoring that one scores them all.
 */
export type Pattern = Split & { facts: Facts };

export interface Grouping {
  patterns: Pattern[];
  days: number;
  /**
   * Set where the patterns were too many, and were merged by their score under one draft. They are then exact for any
   * thresholds, and a sample for other points or rules. The hits of its signals are counted apart.
   */
  exactFor?: { basis: string; signals: [string, Hits][] };
}

/** All of a draft but its thresholds, and what does not change a figure. */
export function basisOf({ signals, bands, rules }: ActionPolicy): string {
  return canonical([
    signals.map(({ title: _, tiers, ...signal }) => [signal, tiers.map(canonicalPart)]),
    bands.map(({ when }) => when),
    rules.map(({ id, when }) => [id, when]),
  ]);
}

export interface Hits {
  count: number;
  fraud: number;
}

/** As canonical JSON, each once. The built-in signals are always in, so that adding one needs no new pass. */
export function conditionKeys(...settings: ActionPolicy[]): string[] {
  const builtIn = SIGNALS.flatMap(({ tiers }) => tiers.map(({ when }) => when));
  return [...new Set([...builtIn, ...settings.flatMap(factConditions)].map(canonicalPart))].sort();
}

export function conditionsOf(keys: string[]): Condition[] {
  return keys.map((key) => JSON.parse(key));
}
