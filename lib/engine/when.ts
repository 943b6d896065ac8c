// Shorthand for writing conditions in the built-in policies. The result is plain data.
import type { Comparison, Condition } from './condition';
import type { NetworkClass } from './network-class';

type Name = Comparison['fact'];

export const is = (fact: Name, value: boolean | string = true): Condition => ({ fact, op: 'is', value });
export const atLeast = (fact: Name, value: number): Condition => ({ fact, op: 'atLeast', value });
export const over = (fact: Name, value: number): Condition => ({ fact, op: 'over', value });
export const under = (fact: Name, value: number): Condition => ({ fact, op: 'under', value });
export const all = (...parts: Condition[]): Condition => ({ all: parts });
export const any = (...parts: Condition[]): Condition => ({ any: parts });
export const not = (part: Condition): Condition => ({ not: part });
export const classIn = (...classes: NetworkClass[]): Condition => ({
  fact: 'networkClass',
  op: 'in',
  value: classes,
});
