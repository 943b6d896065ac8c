import type { Decision } from '@/lib/engine/decision';
import type { Volume } from './cost-model';
import type { CheckTruth } from './truth';

/** Checks that are alike in everything that a metric reads. truth.ts defines the fields. */
export interface Cell extends Volume {
  decision: Decision;
  enforced: Decision;
  counted: boolean;
  through: boolean;
  truth: CheckTruth;
  frame: 'holdback' | 'audit' | 'none';
  weight: number;
  hold: 'none' | 'open' | 'passed' | 'released' | 'stopped';
  /** Verifications that were offered and have ended. */
  offered: number;
  appeals: number;
  appealsDecided: number;
  appealsUpheld: number;
  /** Cases that were approved or rejected. */
  reviews: number;
}

export function total<T>(items: readonly T[], measure: (item: T) => number): number {
  return items.reduce((sum, item) => sum + measure(item), 0);
}

export function countOf(cells: readonly Cell[], test: (cell: Cell) => boolean = () => true): number {
  return total(cells, (cell) => (test(cell) ? cell.count : 0));
}

export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): Map<Key, T[]> {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}
